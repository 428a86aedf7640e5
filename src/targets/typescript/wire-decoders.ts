import type { Content, FieldEncoding, Parameter, Styled } from '../../model/api.js'
import type { Schema } from '../../model/schema.js'
import type { TsFile } from './file.js'
import { arrayLiteral, type Member, objectLiteral } from './literals.js'
import type { Project } from './project.js'
import { quote } from './syntax.js'
import { formTypeOf, textTypeOf } from './text-types.js'

const scalarDecoders: Readonly<Record<string, string>> = {
  "'integer'": 'toInteger',
  "'bigint'": 'toBigInteger',
  "'number'": 'toNumber',
  "'boolean'": 'toBoolean',
}

export function jsonParser(project: Project, file: TsFile): string {
  return file.runtime('wire/json', project.representation.bigints ? 'parseExactJson' : 'parseJson')
}

/** An expression for `(text: string) => unknown`, or `undefined` where the text is the value. */
export function headerDecoder(header: Parameter, project: Project, file: TsFile): string | undefined {
  const { serialization, schema } = header
  if (serialization.kind === 'content') {
    return serialization.as === 'json' ? jsonParser(project, file) : scalarDecoder(schema, project, file)
  }
  if (!isComposite(schema, project)) return scalarDecoder(schema, project, file)
  const field = objectLiteral(fieldMembers(header, project, file))
  return `(text: string) => ${file.runtime('wire/decode-header', 'decodeHeader')}(text, ${field}${parserArgument(project, file)})`
}

/** Likewise for a body that is passed as text. */
export function textDecoder(content: { schema: Schema }, project: Project, file: TsFile): string | undefined {
  return scalarDecoder(content.schema, project, file)
}

/** An expression for `(bytes: Uint8Array, contentType: string) => unknown`. */
export function formDecoder(content: Content & { kind: 'form' | 'multipart' }, project: Project, file: TsFile): string {
  const decode = file.runtime(`wire/decode-${content.kind}`, content.kind === 'form' ? 'decodeForm' : 'decodeMultipart')
  const form = objectLiteral(formMembers(content, project, file))
  const parser = parserArgument(project, file)
  return `(bytes: ${file.global('Uint8Array')}, contentType: string) => ${decode}(bytes, contentType, ${form}${parser})`
}

/** The members of the runtime's `Field`, leaving out what it assumes. */
export function fieldMembers(parameter: Parameter, project: Project, file: TsFile): Member[] {
  const { name, schema, serialization } = parameter
  const named = `name: ${quote(name)}`
  if (serialization.kind === 'content') {
    if (serialization.as === 'json') return [named, 'json: true']
    if (serialization.as === 'form')
      return [named, 'form: true', ...formMembers({ schema, ...serialization }, project, file)]
    return [named, !isComposite(schema, project) && typeMember(schema, project, file)]
  }
  const isPositional = parameter.in === 'path' || parameter.in === 'header'
  const style = styleMembers(serialization, !isPositional)
  return [named, typeMember(schema, project, file), style[0], isComposite(schema, project) && style[1]]
}

/** The members of the runtime's `Form`. */
export function formMembers(
  { schema, encodings }: { schema: Schema; encodings?: Map<string, FieldEncoding> },
  project: Project,
  file: TsFile,
): Member[] {
  const fields = Array.from(encodings ?? []).flatMap(([name, { contentType = '', styled }]) => {
    const named = `name: ${quote(name)}`
    // Brackets are understood in any field.
    if (styled) return styled.style === 'deepObject' ? [] : objectLiteral([named, ...styleMembers(styled, true)])
    return /^[^,]*[/+]json\s*(;|$)/i.test(contentType) ? objectLiteral([named, 'json: true']) : []
  })
  return [`type: ${formTypeOf(schema, project, file)}`, fields.length > 0 && `encodings: ${arrayLiteral(fields)}`]
}

export function typeMember(schema: Schema, project: Project, file: TsFile): Member {
  const type = textTypeOf(schema, project, file)
  return type !== "'string'" && `type: ${type}`
}

/** A decoder's last argument, where its own parser of JSON would round. */
function parserArgument(project: Project, file: TsFile): string {
  return project.representation.bigints ? `, ${jsonParser(project, file)}` : ''
}

function styleMembers({ style, explode }: Styled, explodesByDefault: boolean): [style: Member, explode: Member] {
  return [
    style !== 'form' && style !== 'simple' && `style: ${quote(style)}`,
    style !== 'deepObject' && explode !== explodesByDefault && `explode: ${explode}`,
  ]
}

function scalarDecoder(schema: Schema, project: Project, file: TsFile): string | undefined {
  const type = textTypeOf(schema, project, file)
  if (["'string'", "'any'", "'file'", "{ anyOf: ['string', 'null'] }"].includes(type)) return undefined
  const decoder = scalarDecoders[type]
  if (decoder) return file.runtime('wire/scalars', decoder)
  return `(text: string) => ${file.runtime('wire/convert', 'convert')}(text, ${type})`
}

/** Whether the schema describes a value that may be a list or an object. */
export function isComposite(schema: Schema, { shapes }: Project): boolean {
  const isDescribed = shapes.resolved(schema).kind !== 'unknown'
  return isDescribed && shapes.facts.kinds(schema).some((kind) => kind === 'array' || kind === 'object')
}
