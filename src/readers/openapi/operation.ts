import type { Content, Operation } from '../../model/api.js'
import { flagAt, namesAt, put, textAt } from '../json-schema/fields.js'
import { child, type ObjectPlace } from '../json-schema/place.js'
import { readRequestBody, readResponses } from './messages.js'
import { readParameters } from './parameters.js'
import { checkFields, fieldSet, type Reading } from './reading.js'
import { readServers } from './servers.js'
import { readSwaggerBody } from './swagger.js'

const commonFields = 'tags summary description externalDocs operationId parameters responses deprecated security'
const swaggerFields = fieldSet(`${commonFields} consumes produces schemes`)
const openApiFields = fieldSet(`${commonFields} requestBody callbacks servers`)

/** An operation as written, with the path item that holds it: that item, then any that it refers to. */
export interface Written {
  method: string
  place: ObjectPlace
  items: ObjectPlace[]
}

/** All of an operation but its route and security, which depend on where it stands. */
export async function readOperation({ method, place, items }: Written, reading: Reading): Promise<Operation> {
  const isSwagger = reading.version === 2.0
  checkFields(place, 'an operation', isSwagger ? swaggerFields : openApiFields, reading)
  const { parameters, payload } = await readParameters([...items.toReversed(), place], reading)
  const operation: Operation = {
    origin: place.origin,
    method,
    path: '/',
    selectors: [],
    tags: namesAt(place, 'tags', reading) ?? [],
    parameters,
    responses: await readResponses(place, method, reading),
    security: [],
  }
  const holders = [place, ...items]
  put(operation, 'id', textAt(place, 'operationId', reading) || undefined)
  for (const key of ['summary', 'description'] as const) {
    put(operation, key, textAt(place, key, reading) ?? items.map((item) => textAt(item, key, reading)).find(Boolean))
  }
  if (flagAt(place, 'deprecated', reading)) operation.deprecated = true
  put(operation, 'servers', holders.map((holder) => readServers(holder, reading)).find(Boolean))
  const body = isSwagger ? undefined : await readRequestBody(child(place, 'requestBody'), reading)
  put(operation, 'body', body ?? (await readSwaggerBody(payload, place, reading)))
  if (method === 'GET' || method === 'HEAD') checkBodyOfGet(operation, reading)
  return operation
}

function checkBodyOfGet(operation: Operation, reading: Reading): void {
  const { body, method } = operation
  if (!body) return
  // An optional form that may hold no field is how some documents say that there is no body.
  if (!body.required && body.contents.every(isEmptyForm)) delete operation.body
  else {
    const message = `a ${method} request should have no body; it is kept, but fetch and many proxies refuse to carry one`
    reading.warn({ code: 'body-on-get', message, origin: body.origin })
  }
}

function isEmptyForm(content: Content): boolean {
  const rules = content.kind === 'form' ? content.schema.object : undefined
  return rules?.additionalProperties?.types?.length === 0 && !rules.properties?.size && !rules.patternProperties
}
