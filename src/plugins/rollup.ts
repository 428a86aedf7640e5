import type { Plugin } from 'rollup'
import { buildStart } from './build-start.js'
import { createSession, type PluginOptions, pluginName } from './runner.js'

/** The Rollup plugin. It generates before each build, and again when a document changes. */
export default function tenon(options: PluginOptions = {}): Plugin {
  const root = process.cwd()
  return { name: pluginName, buildStart: buildStart(createSession(options, () => root)) }
}
