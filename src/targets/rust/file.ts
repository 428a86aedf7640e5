import type { Settings } from '../../options/settings.js'
import { banner } from '../shared/banner.js'
import { Printer } from '../shared/printer.js'
import { bracketed, docLines } from './syntax.js'

/** The prelude's names that generated code uses, with the modules of `std` that they are in. */
export const prelude = {
  Box: 'boxed',
  Default: 'default',
  Err: 'result::Result',
  From: 'convert',
  Into: 'convert',
  Iterator: 'iter',
  None: 'option::Option',
  Ok: 'result::Result',
  Option: 'option',
  Result: 'result',
  Send: 'marker',
  Sized: 'marker',
  Some: 'option::Option',
  String: 'string',
  Sync: 'marker',
  TryFrom: 'convert',
  Vec: 'vec',
} as const

/** Lints about what the document decides (names, prose, sizes, deprecations), and about what a program leaves unused. */
const allowedLints = [
  'dead_code',
  'deprecated',
  'non_camel_case_types',
  'clippy::approx_constant',
  'clippy::derivable_impls',
  'clippy::disallowed_names',
  'clippy::doc_lazy_continuation',
  'clippy::doc_nested_refdefs',
  'clippy::doc_overindented_list_items',
  'clippy::enum_variant_names',
  'clippy::excessive_precision',
  'clippy::large_enum_variant',
  'clippy::new_ret_no_self',
  'clippy::result_large_err',
  'clippy::should_implement_trait',
  'clippy::type_complexity',
  'clippy::upper_case_acronyms',
  'clippy::wrong_self_convention',
  'rustdoc::all',
]

/** Those that a module with no declarations or prose of the document's can set off. */
const internalLints = /dead_code|deprecated|approx_constant|disallowed_names|type_complexity/

export interface ModuleOptions {
  /** The cargo feature that the module is behind in a crate. */
  feature?: string
  /** Whether its items are also exported from the root. */
  reexport?: boolean
  /** Whether it has only implementations and helpers, and nothing for users to name. */
  internal?: boolean
  /** The first line of the module's own documentation. */
  summary?: string
}

/** One generated module. Its imports follow from what is used, so none is ever left unused. */
export class RustFile extends Printer {
  readonly name: string
  readonly options: ModuleOptions
  /** Files of runtime/rust, without their extension. */
  readonly runtimeModules = new Set<string>()
  /** The first segment of every imported path. */
  readonly crates = new Set<string>()
  readonly #settings: Settings
  readonly #isTaken: (name: string) => boolean
  /** Paths by the name that they are imported as. */
  readonly #imports = new Map<string, string>()

  /** `isTaken` tells the names that the document has chosen in this module. */
  constructor(name: string, settings: Settings, options: ModuleOptions, isTaken = (_: string): boolean => false) {
    super('    ')
    this.name = name
    this.options = options
    this.#settings = settings
    this.#isTaken = isTaken
  }

  /** The local name of an item, or its whole path where the name is taken. */
  import(path: string): string {
    const name = path.slice(path.lastIndexOf(':') + 1)
    this.crates.add(path.slice(0, path.indexOf(':')))
    if ((this.#imports.get(name) ?? path) !== path || this.#isTaken(name)) return path
    this.#imports.set(name, path)
    return name
  }

  /** A name of the prelude, even where this module declares or imports the same. */
  std(name: keyof typeof prelude): string {
    return this.#isTaken(name) || this.#imports.has(name) ? `std::${prelude[name]}::${name}` : name
  }

  /** An item of a file of runtime/rust. The file is then part of the output. */
  runtime(module: string, name: string): string {
    this.runtimeModules.add(module)
    return this.import(`super::runtime::${module.replaceAll('/', '::')}::${name}`)
  }

  /** An item of another generated module, through that module: its names come from the document. */
  member(module: string, name: string): string {
    return module === this.name ? name : `${this.import(`super::${module}`)}::${name}`
  }

  type(name: string): string {
    return this.member('types', name)
  }

  /** Prints a doc comment, unless the user has turned them off. */
  doc(text: string | undefined): void {
    if (this.#settings.docs && text) for (const line of docLines(text)) this.line(line ? `/// ${line}` : '///')
  }

  /** Prints an item after an empty line. */
  item(open: string, body: () => void): void {
    this.blank()
    this.block(`${open} {`, body)
  }

  content(): string {
    const { summary, internal } = this.options
    const lints = allowedLints.filter((lint) => !internal || internalLints.test(lint))
    const head = this.#settings.docs && summary ? `//! ${summary}\n` : ''
    const allowances = this.#settings.lintAllows ? `${bracketed('#![allow(', lints, ')]', 110)}\n` : ''
    const sections = [head, allowances, ...this.#useGroups(), this.toString()]
    return withBanner(sections.filter(Boolean).join('\n'), this.#settings)
  }

  #useGroups(): string[] {
    const byModule = new Map<string, string[]>()
    for (const [name, path] of [...this.#imports].sort(([, a], [, b]) => (a < b ? -1 : 1))) {
      const module = path.slice(0, -name.length)
      byModule.set(module, [...(byModule.get(module) ?? []), name])
    }
    const groups = { std: '', crates: '', super: '' }
    for (const [module, names] of byModule) {
      const group = module.startsWith('std::') ? 'std' : module.startsWith('super::') ? 'super' : 'crates'
      const list = names.length > 1 ? bracketed('{', names, '}').replace(/^\{ (.*) \}$/, '{$1}') : names
      groups[group] += `use ${module}${list};\n`
    }
    return Object.values(groups)
  }
}

export function withBanner(content: string, settings: Settings): string {
  return settings.banner ? `// ${banner}\n\n${content}` : content
}
