import { generate } from '../../src/index.js'
import { jsonText } from '../../src/model/json.js'

/** Runs the pipeline on a text as far as the model. `types` holds each named schema as `describeSchema` gives it. */
export async function readText(text: string, name: string, options: object = {}) {
  let schemas: any[] = []
  const emit = (api: any) => {
    schemas = api.schemas
    return []
  }
  const { ok, diagnostics } = await generate({ input: { text, name }, targets: [{ name: 'ts', emit }], ...options })
  const byName = Object.fromEntries(schemas.map((schema) => [schema.name.text, schema]))
  return {
    ok,
    diagnostics,
    findings: diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`),
    types: Object.fromEntries(schemas.map((schema) => [schema.name.text, describeSchema(schema)])),
    schemas: byName,
    property: (type: string, key: string) => byName[type].object.properties.get(key),
  }
}

/** A schema in a short notation: a record as an object, anything else as a line such as `string:uuid | null = "a"`. */
export function describeSchema(schema: any): any {
  const { properties, required } = schema.object ?? {}
  if (!properties) return line(schema)
  return Object.fromEntries(
    [...properties].map(([key, each]) => [required.includes(key) ? key : `${key}?`, describeSchema(each)]),
  )
}

function line(schema: any): string {
  const { items, ...sizes } = schema.array ?? {}
  const { pattern, ...lengths } = schema.string ?? {}
  const values = schema.object?.additionalProperties
  const inner = (each: any) => (each.object?.properties ? JSON.stringify(describeSchema(each)) : line(each))
  const base =
    schema.enum?.map(jsonText).join(' | ') ??
    schema.ref?.name.text ??
    schema.anyOf?.map(line).join(' | ') ??
    (items && `[${inner(items)}]`) ??
    (values && `{${inner(values)}}`) ??
    schema.types?.join() ??
    'unknown'
  const rules = Object.entries({ ...schema.number, ...lengths, ...sizes }).map(([rule, limit]) => ` ${rule} ${limit}`)
  const format = schema.format && !schema.enum ? `:${schema.format}` : ''
  const fallback = schema.default === undefined ? '' : ` = ${jsonText(schema.default)}`
  return `${base}${format}${rules.sort().join('')}${schema.nullable ? ' | null' : ''}${fallback}`
}
