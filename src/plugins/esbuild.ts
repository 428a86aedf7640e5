import type { PartialMessage, Plugin } from 'esbuild'
import type { Diagnostic } from '../model/diagnostic.js'
import { beforeBuild, createSession, locationOf, type PluginOptions, pluginName } from './runner.js'

/** The esbuild plugin. It generates before each build, and again when a document changes. */
export default function tenon(options: PluginOptions = {}): Plugin {
  return {
    name: pluginName,
    setup(build) {
      const root = build.initialOptions.absWorkingDir ?? process.cwd()
      const session = createSession(options, () => root)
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

function messageOf(diagnostic: Diagnostic): PartialMessage {
  const location = locationOf(diagnostic)
  return {
    text: diagnostic.message,
    location: location ? { ...location, lineText: diagnostic.excerpt?.text } : null,
    notes: diagnostic.hint ? [{ text: diagnostic.hint }] : [],
  }
}
