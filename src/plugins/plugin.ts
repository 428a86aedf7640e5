import { resolve } from 'node:path'
import type { PartialMessage } from 'esbuild'
import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from 'unplugin'
import type { Session } from '../jobs/session.js'
import { watchSession } from '../jobs/watch.js'
import type { Diagnostic } from '../model/diagnostic.js'
import { beforeBuild, createSession, describe, type Findings, findingsOf, type PluginOptions } from './runner.js'

const name = 'tenon'

/** Each bundler has its own hooks here, since unplugin's common ones can neither fail with a position nor run first. */
export const plugin: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin((options = {}) => {
  let root = process.cwd()
  const session = createSession(options, () => root)
  const setRoot = (folder: string | undefined): void => {
    root = folder ?? root
  }
  return {
    name,
    enforce: 'pre',
    rollup: { buildStart: buildStart(session) },
    vite: viteHooks(session, setRoot),
    esbuild: esbuildHooks(session, setRoot),
    webpack: webpackHooks(session, setRoot),
  }
})

type SetRoot = (folder: string | undefined) => void

interface RollupContext {
  addWatchFile(file: string): void
  warn(message: string): void
  error(error: { message: string; loc?: { file: string; line: number; column: number } }): never
}

function buildStart(session: Session, isServing = (): boolean => false) {
  return {
    order: 'pre' as const,
    sequential: true,
    async handler(this: RollupContext): Promise<void> {
      if (isServing()) return
      const { errors, warnings } = await beforeBuild(session)
      for (const file of session.current.dependencies) this.addWatchFile(file)
      if (warnings.length > 0) this.warn(describe(warnings))
      if (errors[0]) this.error({ message: describe(errors), loc: locationOf(errors[0]) })
    },
  }
}

function viteHooks(session: Session, setRoot: SetRoot): UnpluginOptions['vite'] {
  let serving: AbortController | undefined
  return {
    configResolved: (config) => setRoot(config.root),
    buildStart: buildStart(session, () => serving !== undefined),
    // The dev server has no builds: it sees the generated files change, and reloads what imports them.
    async configureServer({ config: { logger, server }, ws }) {
      let failed = false
      const show = ({ errors, warnings }: Findings): void => {
        if (warnings.length > 0) logger.warn(describe(warnings))
        if (errors.length > 0) logger.error(describe(errors))
        if (errors.length > 0) ws.send({ type: 'error', err: { plugin: name, message: describe(errors), stack: '' } })
        else if (failed) ws.send({ type: 'full-reload' })
        failed = errors.length > 0
      }
      serving?.abort()
      serving = new AbortController()
      const { signal } = serving
      show(await beforeBuild(session))
      const finished = (result: Session['current']): void =>
        show({ errors: findingsOf(session.current).errors, warnings: findingsOf(result).warnings })
      if (server.watch !== null) void watchSession(session, { finished }, { signal, keepAlive: false })
    },
    closeBundle() {
      serving?.abort()
      serving = undefined
    },
  }
}

function esbuildHooks(session: Session, setRoot: SetRoot): UnpluginOptions['esbuild'] {
  const messageOf = (diagnostic: Diagnostic): PartialMessage => ({
    text: diagnostic.message,
    location: { ...locationOf(diagnostic), lineText: diagnostic.excerpt?.text },
    notes: diagnostic.hint ? [{ text: diagnostic.hint }] : [],
    ...(diagnostic.file === undefined && { location: null }),
  })
  return {
    setup(build) {
      setRoot(build.initialOptions.absWorkingDir)
      build.onStart(async () => {
        const { errors, warnings } = await beforeBuild(session)
        return { errors: errors.map(messageOf), warnings: warnings.map(messageOf) }
      })
      // esbuild notes a watched file's content only after `onStart`, so it misses a save that comes in between.
      build.onEnd(async () => ({ warnings: (await beforeBuild(session)).warnings.map(messageOf) }))
      // Only resolving and loading can add to what esbuild watches. With no path, the next resolver takes over.
      build.onResolve({ filter: /^/ }, ({ kind }) =>
        kind === 'entry-point' ? { watchFiles: [...session.current.dependencies] } : undefined,
      )
    },
  }
}

/** The part of webpack's compilation that is used here, since its types are not always installed. */
interface Compilation {
  errors: Error[]
  warnings: Error[]
  fileDependencies: { addAll(files: Iterable<string>): void }
}

function webpackHooks(session: Session, setRoot: SetRoot): UnpluginOptions['webpack'] {
  return (compiler) => {
    setRoot(compiler.context)
    let findings: Findings = { errors: [], warnings: [] }
    const generate = async (): Promise<void> => {
      findings = await beforeBuild(session)
    }
    compiler.hooks.beforeRun.tapPromise(name, generate)
    compiler.hooks.watchRun.tapPromise(name, generate)
    compiler.hooks.thisCompilation.tap(name, (compilation: Compilation) => {
      compilation.fileDependencies.addAll(session.current.dependencies)
      for (const kind of ['errors', 'warnings'] as const) {
        if (findings[kind].length > 0)
          compilation[kind].push(new compiler.webpack.WebpackError(describe(findings[kind])))
      }
    })
  }
}

/** Bundlers count columns from 0. */
function locationOf({
  file,
  line = 1,
  column = 1,
}: Diagnostic): { file: string; line: number; column: number } | undefined {
  return file === undefined
    ? undefined
    : { file: file.includes('://') ? file : resolve(file), line, column: column - 1 }
}
