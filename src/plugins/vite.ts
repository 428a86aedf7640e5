import type { Plugin } from 'vite'
import { plugin } from './plugin.js'
import type { PluginOptions } from './runner.js'

/** The Vite plugin. It generates before each build, and again when a document changes. */
export default function tenon(options?: PluginOptions): Plugin {
  return plugin.vite(options)
}
