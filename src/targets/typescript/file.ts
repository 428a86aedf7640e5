import type { GeneratedFile } from '../../extension.js'
import type { Settings } from '../../options/settings.js'
import { banner } from '../shared/banner.js'
import { Printer } from '../shared/printer.js'
import { docComment, quote } from './syntax.js'

type ImportKind = 'value' | 'type'

/** One generated module. Its imports follow from what is used, so none is ever left unused. */
export class TsFile extends Printer {
  /** Without the extension, from the output folder. */
  readonly module: string
  readonly #settings: Settings
  readonly #locals: Set<string>
  readonly #named = new Map<string, Map<string, { local: string; kind: ImportKind }>>()
  readonly #namespaces = new Map<string, { local: string; kind: ImportKind }>()

  /** `declared` are the names that the document chooses in this module; imports and globals give way to them. */
  constructor(module: string, settings: Settings, declared: Iterable<string> = []) {
    super('  ')
    this.module = module
    this.#settings = settings
    this.#locals = new Set(declared)
  }

  /** The local name of something that a file of runtime/typescript exports; the file is then part of the output. */
  runtime(module: string, name: string, kind: ImportKind = 'value'): string {
    return this.imported(this.specifier(`runtime/${module}`), name, kind)
  }

  /** The local name of something that any module exports. */
  imported(specifier: string, name: string, kind: ImportKind = 'value'): string {
    const names = this.#named.get(specifier) ?? new Map()
    const entry = names.get(name) ?? { local: this.declare(name), kind }
    if (kind === 'value') entry.kind = kind
    this.#named.set(specifier, names.set(name, entry))
    return entry.local
  }

  /** An export of `types` or `validators`, through a namespace: their names come from the document and could be anything. */
  member(module: 'types' | 'validators', name: string, kind: ImportKind): string {
    if (module === this.module) return name
    const entry = this.#namespaces.get(module) ?? { local: this.declare(module), kind }
    if (kind === 'value') entry.kind = kind
    this.#namespaces.set(module, entry)
    return `${entry.local}.${name}`
  }

  /** A global such as `Date` or `Promise`, even where this module declares the same name. */
  global(name: string): string {
    return this.#locals.has(name) ? `globalThis.${name}` : name
  }

  /** Takes a top-level name: the one wanted, if it is free. */
  declare(wanted: string): string {
    let name = wanted
    while (this.#locals.has(name)) name += '_'
    this.#locals.add(name)
    return name
  }

  /** Prints a doc comment, unless the user has turned them off. */
  doc(text: string | undefined, tags: readonly string[] = []): void {
    const comment = this.#settings.docs ? docComment(text, tags) : ''
    if (comment) this.line(comment.slice(0, -1))
  }

  /** How this module's imports spell another generated module. */
  specifier(module: string): string {
    return `./${module}${importExtension(this.#settings)}`
  }

  finish(): GeneratedFile {
    const imports: [string, string][] = []
    for (const [specifier, names] of this.#named) {
      const typesOnly = [...names.values()].every((entry) => entry.kind === 'type')
      const list = [...names]
        .sort(([a], [b]) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1))
        .map(
          ([name, { local, kind }]) =>
            `${kind === 'type' && !typesOnly ? 'type ' : ''}${name}${local === name ? '' : ` as ${local}`}`,
        )
      const braces = list.join(', ').length > 80 ? `{\n  ${list.join(',\n  ')},\n}` : `{ ${list.join(', ')} }`
      imports.push([specifier, `import ${typesOnly ? 'type ' : ''}${braces}`])
    }
    for (const [module, { local, kind }] of this.#namespaces) {
      imports.push([this.specifier(module), `import ${kind === 'type' ? 'type ' : ''}* as ${local}`])
    }
    const head = imports
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([specifier, clause]) => `${clause} from ${quote(specifier)}\n`)
      .join('')
    const sections = [bannerOf(this.#settings), head, this.toString() || 'export {}\n']
    return { path: `${this.module}.ts`, content: sections.filter(Boolean).join('\n') }
  }

  /** The files of runtime/typescript that this module imports, without their extension. */
  runtimeModules(): string[] {
    const end = -importExtension(this.#settings).length || undefined
    const prefix = './runtime/'
    return [...this.#named.keys()]
      .filter((each) => each.startsWith(prefix))
      .map((each) => each.slice(prefix.length, end))
  }
}

export function importExtension({ importExtension }: Settings): string {
  return importExtension === 'none' ? '' : `.${importExtension}`
}

export function bannerOf(settings: Settings): string {
  return settings.banner ? `// ${banner}\n` : ''
}
