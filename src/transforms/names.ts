import type { Api, Operation } from '../model/api.js'
import type { Finding } from '../model/diagnostic.js'
import { operationNames } from '../model/operation-names.js'
import type { Schema } from '../model/schema.js'
import { didYouMean } from '../model/suggest.js'
import { pascalCase } from '../model/words.js'

/** Finds what a user names in an option: by the input's spelling, or else by the generated code's. */
export class NameIndex<Item> {
  readonly #written = new Map<string, Item[]>()
  readonly #generated = new Map<string, Item[]>()

  add(item: Item, written: string | undefined, generated: string): void {
    if (written) this.#written.set(written, [...(this.#written.get(written) ?? []), item])
    this.#generated.set(generated, [...(this.#generated.get(generated) ?? []), item])
  }

  find(name: string): Item[] {
    return this.#written.get(name) ?? this.#generated.get(name) ?? []
  }

  get names(): string[] {
    return [...this.#written.keys(), ...this.#generated.keys()]
  }
}

export function indexOperations(names: Map<Operation, string>): NameIndex<Operation> {
  const index = new NameIndex<Operation>()
  for (const [operation, name] of names) index.add(operation, operation.id, name)
  return index
}

export function indexSchemas(api: Api): NameIndex<Schema> {
  const index = new NameIndex<Schema>()
  for (const schema of api.schemas) if (schema.name) index.add(schema, schema.name.text, pascalCase(schema.name.text))
  return index
}

/** A name that was made to avoid a collision would change once its rival is gone. This keeps it. */
export function keepOperationNames(api: Api, before: Map<Operation, string>): void {
  for (const [operation, name] of operationNames(api)) {
    const earlier = before.get(operation)
    if (earlier !== undefined && earlier !== name) operation.id = earlier
  }
}

export function unknownName(option: string, kind: string, name: string, known: string[]): Finding {
  const distinct = [...new Set(known)]
  const listed = distinct.length > 0 && distinct.length <= 12 ? `the input has ${distinct.join(', ')}` : undefined
  return {
    code: 'unknown-name',
    message: `option ${option} names no ${kind}: "${name}"`,
    hint: didYouMean(name, distinct) ?? listed,
  }
}
