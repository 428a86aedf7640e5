import type { GeneratedFile } from '../../extension.js'
import type { Operation } from '../../model/api.js'
import { Memo } from '../../model/memo.js'
import type { Settings } from '../../options/settings.js'
import { banner } from '../shared/banner.js'
import { Printer } from '../shared/printer.js'
import { docComment, operationComment } from './doc-comments.js'
import { quote } from './syntax.js'

type ImportKind = 'value' | 'type'
type Imports = Map<string, { local: string; kind: ImportKind }>

/** One generated module. Its imports follow from what is used, so none is ever left unused. */
export class TsFile extends Printer {
  /** Without the extension, from the output folder. */
  readonly module: string
  readonly #settings: Settings
  readonly #locals: Set<string>
  /** By specifier, and again by module for those of the runtime. */
  readonly #named = new Memo<string, Imports>()
  readonly #runtime = new Memo<string, Imports>()
  readonly #namespaces: Imports = new Map()

  /** `declared` are the names that the document chooses in this module; imports and globals give way to them. */
  constructor(module: string, settings: Settings, declared: Iterable<string> = []) {
    super('  ')
    this.module = module
    this.#settings = settings
    this.#locals = new Set(declared)
  }

  /** The local name of something that a file of runtime/typescript exports; the file is then part of the output. */
  runtime(module: string, name: string, kind: ImportKind = 'value'): string {
    const names = this.#runtime.of(module, () => this.#namesFrom(this.specifier(`runtime/${module}`)))
    return this.#use(names, name, kind)
  }

  /** The local name of something that any module exports. */
  imported(specifier: string, name: string, kind: ImportKind = 'value'): string {
    return this.#use(this.#namesFrom(specifier), name, kind)
  }

  /** An export of `types` or `validators`, through a namespace: their names come from the document and could be anything. */
  member(module: 'types' | 'validators', name: string, kind: ImportKind): string {
    return module === this.module ? name : `${this.#use(this.#namespaces, module, kind)}.${name}`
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

  /** Likewise for an operation's member in an interface. */
  docOf(operation: Operation): void {
    if (this.#settings.docs) this.line(operationComment(operation).slice(0, -1))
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
    return [...this.#runtime.keys()]
  }

  #namesFrom(specifier: string): Imports {
    return this.#named.of(specifier, () => new Map())
  }

  #use(imports: Imports, name: string, kind: ImportKind): string {
    let entry = imports.get(name)
    if (!entry) {
      entry = { local: this.declare(name), kind }
      imports.set(name, entry)
    } else if (kind === 'value') entry.kind = kind
    return entry.local
  }
}

export function importExtension({ importExtension }: Settings): string {
  return importExtension === 'none' ? '' : `.${importExtension}`
}

export function bannerOf(settings: Settings): string {
  return settings.banner ? `// ${banner}\n` : ''
}
