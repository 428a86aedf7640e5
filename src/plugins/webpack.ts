import type { WebpackPluginInstance } from 'webpack'
import { plugin } from './plugin.js'
import type { PluginOptions } from './runner.js'

/** The webpack plugin. It generates before each build, and again when a document changes. */
export default function tenon(options?: PluginOptions): WebpackPluginInstance {
  return plugin.webpack(options)
}
