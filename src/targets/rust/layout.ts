import { posix } from 'node:path'
import type { GeneratedFile } from '../../extension.js'
import type { Api } from '../../model/api.js'
import type { Settings } from '../../options/settings.js'
import { type RustFile, withBanner } from './file.js'
import { addNeed, cargoManifest, dependencyComment, type Needs } from './manifest.js'
import { runtimeSources } from './runtime-sources.js'

/** The modules with the runtime that they use and the root that lists them, as a folder or as a crate. */
export function layOut(modules: RustFile[], api: Api, settings: Settings): GeneratedFile[] {
  const runtime: Needs = new Map()
  const crates: Needs = new Map()
  for (const { options, runtimeModules, crates: imported } of modules) {
    const feature = settings.crate ? options.feature : undefined
    for (const name of imported) addNeed(crates, name, feature)
    for (const module of withImports(runtimeModules)) {
      addNeed(runtime, module, feature)
      for (const [name] of codeOf(module).matchAll(/(?<![\w:])[a-z]\w*(?=::)/g)) addNeed(crates, name, feature)
    }
  }
  const head = settings.crate ? crateAttributes(settings) : dependencyComment(crates, settings)
  const root = withBanner(head + rootModule(modules, runtime.size > 0, settings), settings)
  const files = [
    { path: settings.crate ? 'lib.rs' : 'mod.rs', content: root },
    ...modules.map((module) => ({ path: `${module.name}.rs`, content: module.content() })),
    ...runtimeFiles(runtime, settings).map(({ path, content }) => ({ path, content: withBanner(content, settings) })),
  ]
  if (!settings.crate) return files
  const features = [...new Set(modules.flatMap(({ options }) => options.feature ?? []))]
  return [
    { path: 'Cargo.toml', content: cargoManifest(api, settings, features, crates) },
    ...files.map((file) => ({ ...file, path: `src/${file.path}` })),
  ]
}

/**
 * A folder's root has no inner attributes, so that `include!` can take it. The modules are kept from rustfmt, since
 * `cargo fmt` would otherwise make them differ from what was generated.
 */
function rootModule(modules: RustFile[], hasRuntime: boolean, settings: Settings): string {
  const gate = ({ options }: RustFile): string => (settings.crate ? cfg(new Set([options.feature])) : '')
  const declarations = modules.map((each) => ({
    name: each.name,
    line: `${gate(each)}${each.options.internal ? '' : 'pub '}mod ${each.name};\n`,
  }))
  if (hasRuntime) declarations.push({ name: 'runtime', line: 'pub mod runtime;\n' })
  const unused = settings.lintAllows ? '#[allow(unused_imports)]\n' : ''
  const exports = modules
    .filter(({ options }) => options.reexport)
    .map((each) => ({ name: each.name, line: `${gate(each)}${unused}pub use ${each.name}::*;\n` }))
  const sorted = (items: typeof exports): string[] =>
    items.sort((a, b) => (a.name < b.name ? -1 : 1)).map(({ line }) => line)
  return [...sorted(declarations).map((line) => `#[rustfmt::skip]\n${line}`), '\n', ...sorted(exports)].join('')
}

/** These can only be set for a whole crate. Types may nest deeply, and names may be in any script. */
function crateAttributes({ lintAllows }: Settings): string {
  const allowances = '#![allow(confusable_idents, mixed_script_confusables, uncommon_codepoints)]\n'
  return `#![recursion_limit = "1024"]\n${lintAllows ? allowances : ''}\n`
}

function runtimeFiles(needs: Needs, { lintAllows }: Settings): GeneratedFile[] {
  const files = new Map([...needs.keys()].map((module) => [module, sourceOf(module)]))
  const folders = new Map<string, Needs>()
  for (const [module, features] of needs) {
    for (let child = module.replace(/\/mod$/, ''); child !== '.'; child = posix.dirname(child)) {
      const children = folders.get(posix.dirname(child)) ?? new Map()
      folders.set(posix.dirname(child), children)
      for (const feature of features) addNeed(children, posix.basename(child), feature)
    }
  }
  for (const [folder, children] of folders) {
    const lines = [...children.keys()].sort().map((name) => `${cfg(children.get(name))}pub mod ${name};\n`)
    const allowance = lintAllows ? '#![allow(dead_code)]\n\n' : ''
    const head = folder === '.' ? `//! What the generated code is built on.\n\n${allowance}` : ''
    const path = posix.join(folder, 'mod')
    if (!files.has(path)) files.set(path, head + lines.join(''))
  }
  return [...files.keys()].sort().map((module) => ({ path: `runtime/${module}.rs`, content: files.get(module) ?? '' }))
}

function cfg(features: Set<string | undefined> = new Set()): string {
  if (features.has(undefined)) return ''
  const tests = [...features].map((feature) => `feature = "${feature}"`)
  return `#[cfg(${tests.length > 1 ? `any(${tests.join(', ')})` : tests})]\n`
}

/** These runtime modules and those that they name, through `super::` or as their own submodules. */
function withImports(modules: Set<string>): Set<string> {
  const found = new Set<string>()
  const add = (path: string): void => {
    for (let each = path; each !== '.' && !each.startsWith('..'); each = posix.dirname(each))
      for (const module of [each, `${each}/mod`]) if (`${module}.rs` in runtimeSources) found.add(module)
  }
  for (const module of modules) add(module)
  for (const module of found) {
    const self = module.replace(/\/mod$/, '')
    const code = codeOf(module)
    for (const [path] of code.matchAll(/\bsuper(::\w+)+/g))
      add(posix.join(self, ...path.split('::').map((segment) => (segment === 'super' ? '..' : segment))))
    for (const [, child] of code.matchAll(/\bmod (\w+);/g)) add(`${self}/${child}`)
  }
  return found
}

function codeOf(module: string): string {
  return sourceOf(module).replace(/^\s*\/\/.*/gm, '')
}

function sourceOf(module: string): string {
  const source = runtimeSources[`${module}.rs`]
  if (source === undefined) throw new Error(`runtime/rust/${module}.rs does not exist`)
  return source
}
