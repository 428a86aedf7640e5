import type { Plugin } from 'rollup'
import { plugin } from './plugin.js'
import type { PluginOptions } from './runner.js'

/** The Rollup plugin. It generates before each build, and again when a document changes. */
export default function tenon(options?: PluginOptions): Plugin {
  return plugin.rollup(options)
}
