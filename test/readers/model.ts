import { type Api, type GenerateOptions, generate, type Schema } from '../../src/index.js'

/** Reads an input as far as the model that a target would get. */
export async function readModel(input: GenerateOptions['input'], options: Partial<GenerateOptions> = {}) {
  let api!: Api
  const emit = (model: Api) => {
    api = model
    return []
  }
  const { ok, diagnostics } = await generate({ ...options, input, lang: 'model', targets: [{ name: 'model', emit }] })
  return {
    ok,
    api,
    diagnostics,
    codes: diagnostics.map((each) => each.code),
    names: () => api.schemas.map(({ name }) => (name!.derived ? `~${name!.text}` : name!.text)),
    schema: (name: string) => plain({ ...api.schemas.find((each) => each.name!.text === name)!, name: undefined }),
  }
}

export function readSchema(document: unknown, options: Partial<GenerateOptions> = {}) {
  return readModel({ document }, { from: 'json-schema', name: 'Root', ...options })
}

export function readDocument(parts: object, version = '3.1.0') {
  const head = version === '2.0' ? { swagger: version } : { openapi: version }
  return readModel({ document: { ...head, info: { title: 'Test', version: '1' }, ...parts } })
}

export function readSchemas(schemas: object, version?: string) {
  return readDocument({ components: { schemas } }, version)
}

/** Reads `POST /things` with these fields, and gives the operation as plain data. */
export async function readOperation(fields: object, { version = '3.1.0', path = '/things', ...parts }: any = {}) {
  const post = { operationId: 'act', responses: { 204: { description: '' } }, ...fields }
  const read = await readDocument({ paths: { [path]: { post } }, ...parts }, version)
  return { ...read, operation: plain(read.api?.operations[0]) }
}

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` })

/** Part of the model without origins, with maps as objects and each named schema as its name. */
export function plain(value: any): any {
  if (Array.isArray(value)) return value.map(plain)
  if (typeof value !== 'object' || value === null) return value
  if ((value as Schema).name?.text) return value.name.text
  const entries = value instanceof Map ? [...value] : Object.entries(value).filter(([key]) => key !== 'origin')
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined).map(([key, each]) => [key, plain(each)]))
}
