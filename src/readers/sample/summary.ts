import type { Json, JsonObject } from '../../model/json.js'
import type { FormatDetector } from './index.js'

/** An object seen with more keys than this is a map, whatever they look like. It also bounds a summary's size. */
const mostFields = 1000

/** What is known of the values seen at one place. Its size does not grow with their number. */
export class Summary {
  /** How many values there were. */
  count = 0
  hasNull = false
  hasBoolean = false
  /** The least and greatest are kept only beyond the range that a `number` holds exactly. */
  numbers: { fractional: boolean; negative: boolean; least?: bigint; greatest?: bigint } | undefined
  /** Present once a string has been seen: the detectors that every one has passed. */
  formats: readonly FormatDetector[] | undefined
  items: Summary | undefined
  objects: Objects | undefined

  /** Takes in what another knows. The other must not be used again. */
  absorb(other: Summary): void {
    this.count += other.count
    this.hasNull ||= other.hasNull
    this.hasBoolean ||= other.hasBoolean
    const { numbers, formats, items, objects } = other
    if (numbers) {
      this.addNumber(numbers.negative ? -1 : 0, numbers.fractional)
      for (const extreme of [numbers.least, numbers.greatest]) if (extreme !== undefined) this.addNumber(extreme, false)
    }
    if (formats) this.formats = this.formats?.filter((detector) => formats.includes(detector)) ?? formats
    if (this.items && items) this.items.absorb(items)
    else this.items ??= items
    if (this.objects && objects) this.objects.absorb(objects)
    else this.objects ??= objects
  }

  addNumber(value: number | bigint, fractional: boolean): void {
    this.numbers ??= { fractional, negative: false }
    const { numbers } = this
    numbers.fractional ||= fractional
    numbers.negative ||= value < 0
    if (typeof value !== 'bigint') return
    if (numbers.least === undefined || value < numbers.least) numbers.least = value
    if (numbers.greatest === undefined || value > numbers.greatest) numbers.greatest = value
  }
}

/** The objects seen at one place: by key, until they prove to be maps. */
export class Objects {
  count = 0
  readonly fields = new Map<string, Summary>()
  /** A map's values. Once this is present, `fields` is empty. */
  values: Summary | undefined

  at(key: string): Summary {
    const known = this.values ?? this.fields.get(key)
    if (known) return known
    if (this.fields.size >= mostFields) return this.becomeMap()
    const field = new Summary()
    this.fields.set(key, field)
    return field
  }

  becomeMap(): Summary {
    this.values ??= new Summary()
    for (const field of this.fields.values()) this.values.absorb(field)
    this.fields.clear()
    return this.values
  }

  absorb(other: Objects): void {
    this.count += other.count
    if (other.values) this.becomeMap().absorb(other.values)
    for (const [key, field] of other.fields) this.at(key).absorb(field)
  }
}

/** Adds values to summaries, in one pass over each. */
export class Observer {
  readonly #detectors: readonly FormatDetector[]
  readonly #writtenWithFraction: Map<string, Set<number>>

  constructor(detectors: readonly FormatDetector[], writtenWithFraction: Map<string, Set<number>>) {
    this.#detectors = detectors
    this.#writtenWithFraction = writtenWithFraction
  }

  /** `key` is that of the nearest member that holds the value. */
  observe(value: Json, summary: Summary, key = ''): void {
    summary.count++
    if (typeof value === 'string') {
      summary.formats ??= this.#detectors
      if (!summary.formats.every((detector) => detector.test(value))) {
        summary.formats = summary.formats.filter((detector) => detector.test(value))
      }
    } else if (typeof value === 'number') {
      summary.addNumber(value, !Number.isSafeInteger(value) || this.#writtenWithFraction.get(key)?.has(value) === true)
    } else if (typeof value === 'bigint') summary.addNumber(value, false)
    else if (typeof value === 'boolean') summary.hasBoolean = true
    else if (value === null) summary.hasNull = true
    else if (Array.isArray(value)) {
      summary.items ??= new Summary()
      for (const item of value) this.observe(item, summary.items, key)
    } else this.#observeObject(value, summary)
  }

  #observeObject(value: JsonObject, summary: Summary): void {
    summary.objects ??= new Objects()
    summary.objects.count++
    for (const key in value) this.observe(value[key] as Json, summary.objects.at(key), key)
  }
}
