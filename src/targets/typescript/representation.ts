import type { Api, Content } from '../../model/api.js'
import type { Json } from '../../model/json.js'
import { contentSchema, reachable } from '../../model/reach.js'
import type { Schema } from '../../model/schema.js'
import { partsOf } from '../../model/walk.js'
import type { Settings } from '../../options/settings.js'

/** Which values are held as something other than what JSON has. Types, checks and conversions must agree on it. */
export class Representation {
  readonly bigints: boolean
  readonly dates: boolean
  /** In an API it is the generated code that parses JSON, so an integer that was rounded would be its own fault. */
  readonly refusesRounding: boolean
  readonly #uploaded: Set<Schema>
  readonly #alsoText: Set<Schema>

  constructor(api: Api, settings: Settings) {
    this.bigints = settings.int64 === 'bigint'
    this.dates = settings.dates === 'date'
    const operations = [...api.operations, ...api.webhooks]
    this.refusesRounding = operations.length > 0

    const contents: Content[] = []
    for (const { body, responses } of operations) {
      if (body) contents.push(...body.contents)
      for (const response of responses) contents.push(...response.contents)
    }
    const forms = contents.filter(({ kind }) => kind === 'multipart').flatMap((form) => contentSchema(form) ?? [])
    this.#uploaded = binariesIn(forms)
    const others = (): Schema[] => [
      ...contents.flatMap((content) => (content.kind === 'multipart' ? [] : (contentSchema(content) ?? []))),
      ...operations.flatMap(({ parameters }) => parameters.map(({ schema }) => schema)),
    ]
    this.#alsoText = this.#uploaded.size > 0 ? binariesIn(others()) : new Set()
  }

  /** Raw bytes are a file in a multipart form, and can only be a string anywhere else. */
  binary(schema: Schema): 'file' | 'text' | 'either' {
    const part = this.#uploaded.size > 0 ? partsOf(schema).find((each) => this.#uploaded.has(each)) : undefined
    if (!part) return 'text'
    return this.#alsoText.has(part) ? 'either' : 'file'
  }

  isBigInt(schema: Schema): boolean {
    return this.bigints && partsOf(schema).some((part) => isWideFormat(part.format))
  }

  /** An enum keeps its literals: no type could list dates. */
  isDate(schema: Schema): boolean {
    if (!this.dates) return false
    const parts = partsOf(schema)
    return parts.some((part) => part.format === 'date-time') && !parts.some((part) => part.enum)
  }

  /** One of the schema's listed values, as its type holds it. */
  held(schema: Schema, value: Json): Json {
    if (typeof value === 'bigint') return this.bigints ? value : Number(value)
    return typeof value === 'number' && Number.isInteger(value) && this.isBigInt(schema) ? BigInt(value) : value
  }

  get hasFiles(): boolean {
    return this.#uploaded.size > 0
  }
}

export function isWideFormat(format: string | undefined): boolean {
  return format === 'int64' || format === 'uint64'
}

function binariesIn(roots: Schema[]): Set<Schema> {
  return new Set([...reachable(roots)].filter((schema) => schema.format === 'binary'))
}
