import { annotationOf } from '../../../model/facts.js'
import { isJsonObject, type Json } from '../../../model/json.js'
import type { Schema } from '../../../model/schema.js'
import type { RecordShape } from '../../../model/shape.js'
import type { Project } from '../project.js'
import { literal, objectKey, quote } from '../syntax.js'

/** Writes what `--defaults` and `--builders` ask for. */
export function declareConstructors(project: Project, name: string, { fields }: RecordShape): void {
  const {
    settings,
    types: { file },
  } = project
  if (fields.length === 0 || !(settings.defaults || settings.builders)) return
  const defaults = new Map<string, string>()
  for (const field of fields) {
    const value = annotationOf(field.schema, 'default')
    const expression = value === undefined ? undefined : typedValue(project, field.schema, value)
    if (expression !== undefined) defaults.set(field.name, expression)
  }
  const initial = [...defaults].map(([key, expression]) => `${objectKey(key)}: ${expression}`)
  const missing = fields
    .filter((field) => field.required && !defaults.has(field.name))
    .map((field) => quote(field.name))

  if (settings.defaults) {
    const partial = `${file.global('Partial')}<${name}>`
    const parameter =
      missing.length > 0 ? `${file.global('Pick')}<${name}, ${missing.join(' | ')}> & ${partial}` : `${partial} = {}`
    file.blank()
    file.doc(`Makes a value of ${name}, with the default of each property that is left out.`)
    file.block(`export function ${file.declare(`create${name}`)}(fields: ${parameter}): ${name} {`, () => {
      file.line(`return { ${[...initial, '...fields'].join(', ')} }`)
    })
  }
  if (settings.builders) {
    const parameters = `<${name}, ${missing.join(' | ') || 'never'}>`
    file.blank()
    file.doc(`Starts a value of ${name} from its defaults.`)
    file.block(
      `export function ${file.declare(`build${name}`)}(): ${file.runtime('builder', 'Builder', 'type')}${parameters} {`,
      () => {
        file.line(
          `return ${file.runtime('builder', 'builder')}${parameters}(${initial.length > 0 ? `{ ${initial.join(', ')} }` : '{}'})`,
        )
      },
    )
  }
}

/** A default as an expression of the schema's type, or `undefined` if it does not have that type. */
function typedValue(project: Project, schema: Schema, value: Json): string | undefined {
  const { shapes, representation, types } = project
  const shape = shapes.resolved(schema)
  const all = (parts: (string | undefined)[]): string | undefined =>
    parts.includes(undefined) ? undefined : parts.join(', ')
  if (value === null) return shape.nullable ? 'null' : undefined
  const cast = (expression: string): string =>
    Object.keys({ ...project.settings.mapFormat, ...project.settings.mapSchema }).length > 0
      ? `${expression} as unknown as ${types.of(schema, types.file)}`
      : expression
  switch (shape.kind) {
    case 'unknown':
      return literal(value)
    case 'boolean':
      return typeof value === 'boolean' ? literal(value) : undefined
    case 'enum':
      return shape.values.includes(value) ? literal(representation.held(schema, value)) : undefined
    case 'integer':
    case 'number':
      if (typeof value !== 'number' && typeof value !== 'bigint') return undefined
      if (!representation.isBigInt(schema)) return cast(literal(Number(value)))
      return Number.isInteger(Number(value)) ? cast(literal(BigInt(value))) : undefined
    case 'string':
      if (typeof value !== 'string' || representation.binary(schema) === 'file') return undefined
      return cast(representation.isDate(schema) ? `new Date(${quote(value)})` : quote(value))
    case 'list':
    case 'tuple': {
      if (!Array.isArray(value) || (shape.kind === 'tuple' && value.length < shape.required)) return undefined
      const items = value.map((item, index) => {
        const itemSchema = shape.kind === 'list' ? shape.item : (shape.items[index] ?? shape.rest)
        return itemSchema && typedValue(project, itemSchema, item)
      })
      return all(items)?.replace(/^.*$/s, '[$&]')
    }
    case 'map':
    case 'record': {
      const fields = shape.kind === 'record' ? shape.fields : []
      if (!isJsonObject(value) || fields.some((field) => field.required && !Object.hasOwn(value, field.name)))
        return undefined
      const other = shape.kind === 'map' ? shape.value : typeof shape.extra === 'object' ? shape.extra : undefined
      const members = Object.entries(value).map(([key, member]) => {
        const memberSchema = fields.find((field) => field.name === key)?.schema ?? other
        const expression = memberSchema && typedValue(project, memberSchema, member)
        return expression && `${objectKey(key)}: ${expression}`
      })
      return members.length === 0 ? '{}' : all(members)?.replace(/^.*$/s, '{ $& }')
    }
    case 'union':
      return shape.members.map((member) => typedValue(project, member.schema, value)).find((each) => each !== undefined)
    case 'never':
      return undefined
  }
}
