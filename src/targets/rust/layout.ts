import type { GeneratedFile } from '../../extension.js'
import type { Api } from '../../model/api.js'
import type { Settings } from '../../options/settings.js'
import { type RustFile, withBanner } from './file.js'
import { addNeed, cargoManifest, cfg, dependencyComment, type Needs } from './manifest.js'
import { cratesNamedIn, runtimeFiles, withImports } from './runtime-files.js'

/** The modules with the runtime that they use and the root that lists them, as a folder or as a crate. */
export function layOut(modules: RustFile[], api: Api, settings: Settings): GeneratedFile[] {
  const runtime: Needs = new Map()
  const crates: Needs = new Map()
  for (const { options, runtimeModules, crates: imported } of modules) {
    const feature = settings.crate ? options.feature : undefined
    for (const name of imported) addNeed(crates, name, feature)
    for (const module of withImports(runtimeModules)) {
      addNeed(runtime, module, feature)
      for (const name of cratesNamedIn(module)) addNeed(crates, name, feature)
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
