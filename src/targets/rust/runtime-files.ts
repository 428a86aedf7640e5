import { posix } from 'node:path'
import type { GeneratedFile } from '../../extension.js'
import type { Settings } from '../../options/settings.js'
import { addNeed, cfg, type Needs } from './manifest.js'
import { runtimeSources } from './runtime-sources.js'

// A module of the runtime is named by its path in runtime/rust, without the extension.

/** The modules that are needed, and a mod.rs that lists those of each folder. */
export function runtimeFiles(needs: Needs, { lintAllows }: Settings): GeneratedFile[] {
  const files = new Map([...needs.keys()].map((module) => [module, sourceOf(module)]))
  const folders = new Map<string, Needs>()
  for (const [module, features] of needs) {
    for (let child = module; child !== '.'; child = posix.dirname(child)) {
      const children = folders.get(posix.dirname(child)) ?? new Map()
      folders.set(posix.dirname(child), children)
      for (const feature of features) addNeed(children, posix.basename(child), feature)
    }
  }
  const allowances = lintAllows ? '#![allow(dead_code, unused_imports, unused_macros)]\n\n' : ''
  const head = `//! What the generated code is built on.\n\n${allowances}`
  for (const [folder, children] of folders) {
    const lines = [...children.keys()].sort().map((name) => `${cfg(children.get(name))}pub mod ${name};\n`)
    files.set(posix.join(folder, 'mod'), (folder === '.' ? head : '') + lines.join(''))
  }
  return [...files.keys()].sort().map((module) => ({ path: `runtime/${module}.rs`, content: files.get(module) ?? '' }))
}

/** These modules, and those that they name through `super::`. */
export function withImports(modules: Set<string>): Set<string> {
  const found = new Set(modules)
  for (const module of found) {
    for (const [path] of codeOf(module).matchAll(/\bsuper(::\w+)+/g)) {
      const item = posix.join(module, ...path.split('::').map((segment) => (segment === 'super' ? '..' : segment)))
      for (let each = item; !each.startsWith('.'); each = posix.dirname(each))
        if (`${each}.rs` in runtimeSources) found.add(each)
    }
  }
  return found
}

/** The first segment of each path in a module, among which are its crates. */
export function cratesNamedIn(module: string): string[] {
  return codeOf(module).match(/(?<![\w:])[a-z]\w*(?=::)/g) ?? []
}

function codeOf(module: string): string {
  return sourceOf(module).replace(/^\s*\/\/.*/gm, '')
}

function sourceOf(module: string): string {
  const source = runtimeSources[`${module}.rs`]
  if (source === undefined) throw new Error(`runtime/rust/${module}.rs does not exist`)
  return source
}
