import { isJsonObject } from '../../../model/json.js'
import { bracketed, quote } from '../syntax.js'
import { isPrimitive, typeText } from '../types/expressions.js'
import { Literals } from '../types/literals.js'
import { bodyType, declareBodyEnum, derives, memberType, type Site } from './field-types.js'
import type { Endpoint, Member } from './messages.js'

interface Field {
  name: string
  type: string
  required: boolean
  description: string | undefined
}

/** Clippy finds a function with more arguments than this hard to call, and it is. */
const maxArguments = 7

export function declareRequest(site: Site, endpoint: Endpoint): void {
  const { file } = site
  const { operation, stem, members, body } = endpoint
  const fields = fieldsOf(site, endpoint)
  const required = fields.filter((field) => field.required)
  file.blank()
  file.doc(`\`${operation.method} ${operation.path}\``)
  file.line(derives([body], required.length === 0 ? ['Default'] : []))
  if (fields.length === 0) file.line(`pub struct ${stem}Request;`)
  else {
    file.block(`pub struct ${stem}Request {`, () => {
      for (const { name, type, description } of fields) {
        file.doc(description)
        file.line(`pub ${name}: ${type},`)
      }
    })
  }

  const hasConstructor = required.length > 0 && required.length < fields.length && required.length <= maxArguments
  const getters = members.flatMap((member) => getterOf(site, member) ?? [])
  if (hasConstructor || getters.length > 0) {
    file.item(`impl ${stem}Request`, () => {
      if (hasConstructor) declareConstructor(site, fields)
      for (const { signature, value } of getters) {
        file.blank()
        file.doc('The parameter, or its default.')
        file.block(`pub fn ${signature} {`, () => file.line(value))
      }
    })
  }
  declareBodyEnum(site, body)
}

function fieldsOf(site: Site, { operation, members, body }: Endpoint): Field[] {
  const fields = members.map((member): Field => {
    const { required, description, deprecated } = member.parameter
    const text = [deprecated && 'Deprecated.', description].filter(Boolean).join(' ')
    return { name: member.name, type: memberType(site, member), required, description: text }
  })
  if (!body || !operation.body) return fields
  const { required, description } = operation.body
  const type = bodyType(site, body)
  return [...fields, { name: 'body', type: required ? type : `Option<${type}>`, required, description }]
}

function declareConstructor({ file }: Site, fields: Field[]): void {
  const parameters = fields.filter(({ required }) => required).map(({ name, type }) => `${name}: ${type}`)
  const values = fields.map(({ name, required }) => (required ? name : `${name}: None`))
  file.doc('A request with only what is required.')
  file.block(bracketed('pub fn new(', parameters, ') -> Self {'), () => file.line(bracketed('Self {', values, '}')))
}

/** The field stays optional, since a client must be able to leave the choice to the server. */
function getterOf(
  { project, file }: Site,
  { parameter, name, context, holder }: Member,
): { signature: string; value: string } | undefined {
  const initial = parameter.default
  const isPlain = initial !== undefined && initial !== null && ![initial].flat().some(isJsonObject)
  if (holder === 'required' || !isPlain || name === 'new' || name === 'default') return undefined
  const use = { ...project.plan.use(parameter.schema, context), nullable: false }
  const literal = new Literals({ project, file, boxed: new Set() }).of(use, initial)
  if (literal === undefined) return undefined
  const type = typeText(file, use)
  if (type === 'String' && typeof initial === 'string')
    return { signature: `${name}(&self) -> &str`, value: `self.${name}.as_deref().unwrap_or(${quote(initial)})` }
  const make = literal === 'vec![]' ? 'Vec::new' : `|| ${literal}`
  const value = isPrimitive(type) ? `unwrap_or(${literal})` : `as_ref().map_or_else(${make}, Clone::clone)`
  return { signature: `${name}(&self) -> ${type}`, value: `self.${name}.${value}` }
}
