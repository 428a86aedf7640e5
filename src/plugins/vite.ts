import type { Plugin, ViteDevServer } from 'vite'
import type { RunResult, Session } from '../jobs/session.js'
import { watchSession } from '../jobs/watch.js'
import { buildStart } from './build-start.js'
import {
  beforeBuild,
  createSession,
  describe,
  type Findings,
  findingsAfter,
  type PluginOptions,
  pluginName,
} from './runner.js'

/** The Vite plugin. It generates before each build, and again when a document changes. */
export default function tenon(options: PluginOptions = {}): Plugin {
  let root = process.cwd()
  let serving: AbortController | undefined
  const session = createSession(options, () => root)
  return {
    name: pluginName,
    enforce: 'pre',
    configResolved(config) {
      root = config.root
    },
    buildStart: buildStart(session, () => serving !== undefined),
    async configureServer(server) {
      serving?.abort()
      serving = new AbortController()
      await serve(session, server, serving.signal)
    },
    closeBundle() {
      serving?.abort()
      serving = undefined
    },
  }
}

/** The dev server has no builds: it sees the generated files change, and reloads what imports them. */
async function serve(session: Session, { config, ws }: ViteDevServer, signal: AbortSignal): Promise<void> {
  let failed = false
  const show = ({ errors, warnings }: Findings): void => {
    if (warnings.length > 0) config.logger.warn(describe(warnings))
    if (errors.length > 0) {
      const message = describe(errors)
      config.logger.error(message)
      ws.send({ type: 'error', err: { plugin: pluginName, message, stack: '' } })
    } else if (failed) ws.send({ type: 'full-reload' })
    failed = errors.length > 0
  }
  show(await beforeBuild(session))
  const finished = (result: RunResult): void => show(findingsAfter(session, result))
  if (config.server.watch !== null) void watchSession(session, { finished }, { signal, keepAlive: false })
}
