import type { Compiler, WebpackPluginInstance } from 'webpack'
import { beforeBuild, createSession, describe, type Findings, type PluginOptions, pluginName } from './runner.js'

/** The webpack plugin. It generates before each build, and again when a document changes. */
export default function tenon(options: PluginOptions = {}): WebpackPluginInstance {
  return { apply: (compiler) => addHooks(compiler, options) }
}

function addHooks({ context, hooks, webpack }: Compiler, options: PluginOptions): void {
  const session = createSession(options, () => context)
  let findings: Findings = { errors: [], warnings: [] }
  const generate = async (): Promise<void> => {
    findings = await beforeBuild(session)
  }
  hooks.beforeRun.tapPromise(pluginName, generate)
  hooks.watchRun.tapPromise(pluginName, generate)
  hooks.thisCompilation.tap(pluginName, (compilation) => {
    compilation.fileDependencies.addAll(session.current.dependencies)
    for (const kind of ['errors', 'warnings'] as const) {
      if (findings[kind].length > 0) compilation[kind].push(new webpack.WebpackError(describe(findings[kind])))
    }
  })
}
