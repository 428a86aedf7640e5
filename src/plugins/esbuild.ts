import type { Plugin } from 'esbuild'
import { plugin } from './plugin.js'
import type { PluginOptions } from './runner.js'

/** The esbuild plugin. It generates before each build, and again when a document changes. */
export default function tenon(options?: PluginOptions): Plugin {
  return plugin.esbuild(options)
}
