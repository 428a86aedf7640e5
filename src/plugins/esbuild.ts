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
      let isWatched = false
      build.onStart(async () => {
        isWatched = false
        const { errors, warnings } = await beforeBuild(session)
        return { errors: errors.map(messageOf), warnings: warnings.map(messageOf) }
      })
      // esbuild notes a watched file's content only after `onStart`, so it misses a save that comes in between.
      build.onEnd(async () => ({ warnings: (await beforeBuild(session)).warnings.map(messageOf) }))
      const watchOnce = (): { watchFiles: string[] } | undefined => {
        if (isWatched) return undefined
        isWatched = true
        return { watchFiles: [...session.current.dependencies] }
      }
      // Only loading and resolving can add to what esbuild watches; given no result, it does the work itself.
      // Resolving like that draws a warning, but loading is safe only where no other plugin wants the file.
      if (build.initialOptions.plugins?.length === 1) build.onLoad({ filter: /^/ }, watchOnce)
      else build.onResolve({ filter: /^/ }, ({ kind }) => (kind === 'entry-point' ? watchOnce() : undefined))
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
