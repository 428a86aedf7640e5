import {
  type AliasEvent,
  EVENT_ID,
  getScalarValue,
  type MappingEvent,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml'
import { type Finding, InputError } from '../model/diagnostic.js'
import type { Json, JsonObject } from '../model/json.js'
import { Builder, setMember } from './builder.js'
import type { OutlineNode } from './outline.js'
import { exactInteger, type Parsed, type Parsing, tooDeep } from './parsing.js'
import { yamlEvents } from './yaml-events.js'

/** Towards the limit on aliases, a string counts as one value for each so many characters. */
const charactersPerValue = 64
const absent = -1

/** Each document of a YAML source that is not empty. */
export function* yamlDocuments(parsing: Parsing): Generator<Parsed> {
  const budget = { values: parsing.limits.maxAliasNodes }
  let document = new YamlDocument(parsing, budget)
  for (const event of yamlEvents(parsing)) {
    if (event.type === EVENT_ID.SCALAR) document.scalar(event)
    else if (event.type === EVENT_ID.MAPPING) document.open({}, event)
    else if (event.type === EVENT_ID.SEQUENCE) document.open([], event)
    else if (event.type === EVENT_ID.ALIAS) document.alias(event)
    else if (event.type === EVENT_ID.DOCUMENT) document = new YamlDocument(parsing, budget)
    else if (document.builder.depth > 0) document.builder.close()
    else if (!document.isEmpty) yield document.builder.finish()
  }
}

/** Gives events their meaning as JSON. Keys stay as written, and only what JSON has is told from text: no dates. */
class YamlDocument {
  readonly builder: Builder
  isEmpty = true
  readonly #parsing: Parsing
  readonly #text: string
  readonly #budget: { values: number }
  readonly #anchors = new Map<string, { value: Json; node?: OutlineNode }>()
  /** The latest offset seen, which stands in for that of an empty value. */
  #at = 0

  constructor(parsing: Parsing, budget: { values: number }) {
    this.builder = new Builder(parsing)
    this.#parsing = parsing
    this.#text = parsing.source.text
    this.#budget = budget
  }

  open(container: Json[] | JsonObject, event: MappingEvent | SequenceEvent): void {
    this.#moveTo(event.start)
    if (this.builder.expectsKey) throw this.#complexKey()
    this.#tagOf(event)
    this.#anchor(event, container, this.builder.open(container, this.#at))
  }

  scalar(event: ScalarEvent): void {
    const { PLAIN, SINGLE_QUOTED, DOUBLE_QUOTED } = SCALAR_STYLE
    const quoted = event.style === SINGLE_QUOTED || event.style === DOUBLE_QUOTED
    if (event.valueStart !== absent) this.#moveTo(event.valueStart - (quoted ? 1 : 0))
    const text = getScalarValue(this.#text, event)
    const tag = this.#tagOf(event)
    if (this.builder.expectsKey) {
      this.builder.key(text, this.#at, text === '<<' && event.style === PLAIN && tag !== 'str')
      this.#anchor(event, text)
      return
    }
    const typed = tag ? /^(?:int|float|bool|null)$/.test(tag) : event.style === PLAIN
    const value = typed ? plainValue(text) : text
    const node = this.builder.value(value, this.#at)
    if (value !== text && value !== null && String(value) !== text) this.builder.outline.spell(node, text)
    this.#anchor(event, value, node)
  }

  alias(event: AliasEvent): void {
    this.#moveTo(event.anchorStart - 1)
    const name = this.#text.slice(event.anchorStart, event.anchorEnd)
    const anchor = this.#anchors.get(name)
    if (!anchor) {
      const hint = 'define the anchor first, or put text that starts with * in quotes'
      throw this.#error({ code: 'invalid-yaml', message: `no anchor &${name} comes before this alias`, hint })
    }
    if (anchor.node !== undefined && this.builder.isOpen(anchor.node)) {
      const hint = 'use $ref for a schema that contains itself'
      throw this.#error({ code: 'alias-cycle', message: `*${name} is used inside the value that it names`, hint })
    }
    if (!this.builder.expectsKey) {
      const node = this.builder.value(this.#copy(anchor.value, this.builder.depth), this.#at)
      if (anchor.node !== undefined) this.builder.outline.inherit(node, anchor.node)
    } else if (typeof anchor.value === 'object') throw this.#complexKey()
    else this.builder.key(String(anchor.value), this.#at)
  }

  /** An alias is a copy, so that no later stage can tell the document from one that is written out. */
  #copy(value: Json, depth: number): Json {
    this.#budget.values -= typeof value === 'string' ? 1 + Math.floor(value.length / charactersPerValue) : 1
    if (this.#budget.values < 0) {
      throw this.#error({
        code: 'too-many-aliases',
        message: `aliases expand to more than ${this.#parsing.limits.maxAliasNodes} values`,
        hint: 'raise the limit with --max-alias-nodes',
      })
    }
    if (typeof value !== 'object' || value === null) return value
    if (depth >= this.#parsing.limits.maxDepth) throw tooDeep(this.#parsing, this.#at)
    if (Array.isArray(value)) return value.map((item) => this.#copy(item, depth + 1))
    const copy: JsonObject = {}
    for (const key in value) {
      this.#budget.values -= Math.floor(key.length / charactersPerValue)
      setMember(copy, key, this.#copy(value[key] as Json, depth + 1))
    }
    return copy
  }

  #anchor(event: ScalarEvent | MappingEvent | SequenceEvent, value: Json, node?: OutlineNode): void {
    if (event.anchorStart === absent) return
    this.#anchors.set(this.#text.slice(event.anchorStart, event.anchorEnd), { value, node })
  }

  /** The short name of a standard tag. Any other is reported, and the value read without it. */
  #tagOf({ tagStart, tagEnd }: ScalarEvent | MappingEvent | SequenceEvent): string | undefined {
    if (tagStart === absent) return undefined
    const written = this.#text.slice(tagStart, tagEnd)
    const standard = /^(?:!!|!<tag:yaml\.org,2002:)([a-z]+)>?$/.exec(written === '!' ? '!!str' : written)
    if (standard) return standard[1]
    this.#parsing.warn({
      code: 'unknown-yaml-tag',
      message: `the tag ${written} is not known, and the value is read without it`,
      hint: /include|import/i.test(written) ? 'use $ref to bring in another file' : undefined,
      origin: { source: this.#parsing.source, at: tagStart },
    })
    return undefined
  }

  #moveTo(at: number): void {
    this.#at = at
    this.isEmpty = false
  }

  #complexKey(): InputError {
    const hint = 'put text that starts with { or [ in quotes, and fill in any {{ template }} first'
    return this.#error({ code: 'invalid-yaml', message: 'a key must be text, not a list or a mapping', hint })
  }

  #error(finding: Finding): InputError {
    return new InputError({ ...finding, origin: { source: this.#parsing.source, at: this.#at } })
  }
}

/** An unquoted scalar by YAML 1.2's core schema. What JSON has no number for, such as `.inf`, stays text. */
function plainValue(text: string): Json {
  if (/^(?:|~|null|Null|NULL)$/.test(text)) return null
  if (/^(?:true|True|TRUE|false|False|FALSE)$/.test(text)) return text.length === 'true'.length
  if (!/^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$|^0x[\da-fA-F]+$|^0o[0-7]+$/.test(text)) return text
  const value = /^[-+]?\d+$|^0[xo]/.test(text) ? exactInteger(text) : Number(text)
  return typeof value === 'bigint' || Number.isFinite(value) ? value : text
}
