import type { Operation } from '../../model/api.js'
import type { NameRequest, Namer } from '../../model/namer.js'
import type { Schema } from '../../model/schema.js'
import { pascalCase, spelledOut, startsWithLetter } from '../../model/words.js'
import type { Settings } from '../../options/settings.js'

/** Turns any text into a type's name in one language. */
export type TypeCase = (text: string) => string

/** PascalCase, made to start with a letter. */
export function typeCase(text: string): string {
  const name = pascalCase(text) || pascalCase(spelledOut(text))
  return startsWithLetter(name) ? name : `Type${name}`
}

/** Names the types of one scope, by priority: call the methods in the order in which they stand here. */
export class TypeNames {
  readonly #namer: Namer
  readonly #case: TypeCase
  readonly #affixed: TypeCase
  readonly #names = new Map<Schema, string>()

  constructor(namer: Namer, { typePrefix, typeSuffix }: Settings, toCase: TypeCase = typeCase) {
    this.#namer = namer
    this.#case = toCase
    this.#affixed = (text) => typePrefix + toCase(text) + typeSuffix
  }

  nameAuthored(schemas: Schema[]): void {
    const authored = schemas.filter((schema) => schema.name && !schema.name.derived && !schema.view)
    // A name that is already in the right case wins over one that only becomes the same.
    const exact = ({ name }: Schema): boolean => name?.text === this.#case(name?.text ?? '')
    this.#claim([...authored.filter(exact), ...authored.filter((schema) => !exact(schema))])
  }

  /** The stem of an operation's types: `GetPet`, or `GetPetOperation` if a schema has taken `GetPetRequest` or the like. */
  nameOperation(operation: Operation, name: string, suffixes: readonly string[]): string {
    const free = (stem: string): boolean => suffixes.every((suffix) => !this.#namer.has(stem + suffix))
    let stem = this.#case(name)
    while (!free(stem)) stem += 'Operation'
    for (const suffix of suffixes) this.#namer.claim([stem + suffix], operation.path)
    return stem
  }

  /** Names the schemas whose names a reader made up, then the views. */
  nameDerived(schemas: Schema[]): void {
    this.#claim(schemas.filter((schema) => schema.name?.derived && !schema.view))
    this.#claim(schemas.filter((schema) => schema.name && schema.view))
  }

  /** Names a schema that the input leaves unnamed, after the words that lead to it. */
  nameInline(schema: Schema, context: string): string {
    const name = this.#names.get(schema) ?? this.#namer.claim(this.#candidates(context), identityOf(schema, context))
    this.#names.set(schema, name)
    return name
  }

  get(schema: Schema): string | undefined {
    return this.#names.get(schema)
  }

  #claim(schemas: Schema[]): void {
    const requests = schemas.map((schema): NameRequest<Schema> => {
      const text = schema.name?.text ?? ''
      const { view } = schema
      const identity = identityOf(schema, text)
      if (view) {
        const stem = `${this.#stemOf(view.of)} ${view.direction}`
        return { key: schema, candidates: [stem, `${stem} view`].map(this.#affixed), identity }
      }
      const more = (): string[] => [this.#affixed(spelledOut(text)), ...this.#candidates(text)]
      return { key: schema, candidates: [this.#affixed(text)], more, identity }
    })
    for (const [schema, name] of this.#namer.claimAll(requests)) this.#names.set(schema, name)
  }

  #candidates(text: string): string[] {
    return [text, `${this.#case(text)} schema`].map(this.#affixed)
  }

  /** The name without the user's prefix and suffix. */
  #stemOf(schema: Schema): string {
    const [prefix = '', suffix = ''] = this.#affixed('Stem').split('Stem')
    const name = this.#names.get(schema) ?? ''
    return name.slice(prefix.length, name.endsWith(suffix) ? name.length - suffix.length : undefined)
  }
}

function identityOf({ origin }: Schema, text: string): string {
  return typeof origin?.at === 'string' ? `${text} ${origin.at}` : text
}
