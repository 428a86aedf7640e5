import type { Content, Parameter } from '../../../model/api.js'
import { jsonText } from '../../../model/json.js'
import { isOpenRange } from '../../../model/operation-facts.js'
import type { Schema } from '../../../model/schema.js'
import { alternativesOf, type ObjectPlan } from '../../../model/text-plan.js'
import type { RustFile } from '../file.js'
import type { RustProject } from '../project.js'
import { bracketed, chained, quote } from '../syntax.js'
import { contentToRead, fieldOf } from './descriptors.js'
import type { BodyType, Choice, Member } from './messages.js'
import { TextTypes } from './text-types.js'

/** Spells expressions that read from `incoming`, the runtime's received message. Each is an `Option`. */
export class Reading {
  readonly #project: RustProject
  readonly #file: RustFile
  readonly #side: 'server' | 'client'
  readonly #texts: TextTypes

  /** A server validates what it reads, and fills in defaults. A client only decodes. */
  constructor(project: RustProject, file: RustFile, side: 'server' | 'client') {
    this.#project = project
    this.#file = file
    this.#side = side
    this.#texts = new TextTypes(project, file)
  }

  /** `neighbours` are the keys that other things declare in the same location. */
  member({ parameter, context, holder }: Member, neighbours: () => string[] = () => []): string {
    if (holder === 'lines') return `incoming.lines(${quote(parameter.name)})`
    const { schema, serialization, allowEmptyValue, default: initial } = parameter
    const isJson = serialization.kind === 'content' && serialization.as === 'json'
    const beside = this.#contested(parameter, neighbours)
    const field = chained(
      fieldOf(this.#file, parameter),
      isJson ? '' : this.#texts.of(schema),
      allowEmptyValue ? '.allow_empty()' : '',
      initial !== undefined && this.#side === 'server' && !parameter.required ? `.or(${quote(jsonText(initial))})` : '',
      beside.length > 0 ? bracketed('.beside(&[', beside.map(quote), '])') : '',
    )
    const call = bracketed(
      `incoming.${holder === 'required' ? holder : 'optional'}(`,
      [field, this.#reader(schema, context)],
      ')',
    )
    return holder === 'flat' ? `${call}.map(Option::flatten)` : call
  }

  /** The keys that a parameter declares: its name, and those of the members that it spreads. */
  keysOf(parameter: Parameter): string[] {
    return [parameter.name, ...this.#spread(parameter).flatMap(({ fields }) => [...fields.keys()])]
  }

  body({ enumName, choices }: BodyType): string {
    const arms = choices.map((choice, index) => {
      const value = this.#choice(choice)
      if (!enumName) return value
      const pattern = index < choices.length - 1 ? quote(choice.content.mediaType) : '_'
      return `${pattern} => ${chained(value, `.map(${this.#file.member('operations', enumName)}::${choice.variant})`)}`
    })
    return enumName ? bracketed('match incoming.media_type() {', arms, '}', 0) : arms.join()
  }

  /** The list of `Content`s that the runtime chooses among, before the body is read. */
  contents(body: BodyType | undefined): string {
    const contents = body?.choices.map(({ content }) => contentToRead(this.#file, content, this.#typeCall(content)))
    return bracketed('&[', contents ?? [], ']')
  }

  finish(): void {
    this.#texts.declareFunctions()
  }

  #typeCall(content: Content): string {
    if (content.kind === 'events')
      return content.envelope || content.data === 'json' ? '' : this.#texts.of(content.item)
    return 'schema' in content && content.kind !== 'json' ? this.#texts.of(content.schema) : ''
  }

  #choice({ content, context }: Choice): string {
    if ('item' in content) return `incoming.items(${this.#reader(content.item, context)})`
    const value = 'schema' in content ? `incoming.value(${this.#reader(content.schema, context)})` : 'incoming.bytes()'
    return isOpenRange(content) ? `${value}.map(|value| incoming.media(value))` : value
  }

  #reader(schema: Schema, context: string): string {
    return this.#project[this.#side === 'server' ? 'reader' : 'decoder'](this.#file, schema, context)
  }

  /** The keys of its neighbours that a parameter would take for its own members. */
  #contested(parameter: Parameter, neighbours: () => string[]): string[] {
    const { kind } = this.#texts.plans.of(parameter.schema)
    if (!['list', 'object', 'union', 'any'].includes(kind)) return []
    const takesAll = this.#spread(parameter).some(({ extra }) => extra)
    return neighbours().filter((key) => takesAll || key.startsWith(`${parameter.name}[`))
  }

  #spread({ schema, serialization }: Parameter): ObjectPlan[] {
    if (serialization.kind !== 'style' || serialization.style === 'deepObject' || !serialization.explode) return []
    return alternativesOf(this.#texts.plans.of(schema)).filter((plan) => plan.kind === 'object')
  }
}
