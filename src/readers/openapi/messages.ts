import type { Content, OperationResponse, RequestBody } from '../../model/api.js'
import { flagAt, put, textAt } from '../json-schema/fields.js'
import type { ObjectPlace, Place } from '../json-schema/place.js'
import { classify, readContents } from './content.js'
import { misplacedSchema } from './misplaced.js'
import { readHeaders } from './parameters.js'
import { checkFields, fieldSet, isExtension, knownComponent, mapAt, type Reading, readComponent } from './reading.js'
import { mediaTypesOf, readSwaggerContents } from './swagger.js'

type Status = OperationResponse['status']
type Described = Omit<OperationResponse, 'status'>

const bodyFields = fieldSet('description content required')
const responseFields = fieldSet('summary description headers content links')
const swaggerResponseFields = fieldSet('description headers schema examples')

export async function readRequestBody(written: Place, reading: Reading): Promise<RequestBody | undefined> {
  if (written.value === undefined) return undefined
  const bare = await bareBody(written, 'a request body', reading)
  if (bare) return { origin: written.origin, required: false, contents: [bare] }
  return readComponent(written, 'a request body', reading, async (place, isShared) => {
    checkFields(place, 'a request body', bodyFields, reading)
    const contents = await readContents(place, isShared, reading)
    if (contents.length === 0) {
      const message = 'this request body lists no media type, so the operation takes no body'
      reading.warn({ code: 'empty-request-body', message, origin: place.origin })
      return undefined
    }
    const body: RequestBody = { origin: place.origin, required: flagAt(place, 'required', reading) ?? false, contents }
    put(body, 'description', textAt(place, 'description', reading))
    return body
  })
}

export async function readResponses(
  operation: ObjectPlace,
  method: string,
  reading: Reading,
): Promise<OperationResponse[]> {
  const produces = reading.version === 2.0 ? mediaTypesOf(operation, 'produces', reading) : undefined
  const responses = new Map<Status, OperationResponse>()
  for (const [key, written] of await mapAt(operation, 'responses', reading)) {
    if (isExtension(key)) continue
    const status = statusOf(key)
    if (status === undefined || responses.has(status)) {
      const fault =
        status === undefined ? 'is not an HTTP status, a range such as 4XX, or default' : `repeats ${status}`
      reading.warn({
        code: 'invalid-status',
        message: `${key} ${fault}; this response is left out`,
        origin: written.origin,
      })
      continue
    }
    // What a shared Swagger response holds depends on what each operation produces.
    const what = produces?.length ? `a response (${produces.join(', ')})` : 'a response'
    const response =
      knownComponent<Described>(written, what, reading) ?? (await readResponse(written, what, produces, reading))
    const { origin, description, headers = [], contents = [] } = response ?? {}
    const hasNoBody = status === 204 || status === 205 || status === 304
    if (hasNoBody && contents.length > 0) {
      const message = `a ${status} response cannot have a body; its content is ignored`
      reading.warn({ code: 'body-not-allowed', message, origin: written.origin })
    }
    const sent = hasNoBody || method === 'HEAD' ? [] : contents
    responses.set(status, { origin, status, description, headers, contents: sent })
  }
  if (responses.size === 0) return [{ origin: operation.origin, status: 'default', headers: [], contents: [] }]
  return [...responses.values()].sort((a, b) => rank(a.status) - rank(b.status))
}

async function readResponse(
  written: Place,
  what: string,
  produces: string[] | undefined,
  reading: Reading,
): Promise<Described | undefined> {
  const bare = await bareBody(written, 'a response', reading)
  if (bare) return { origin: written.origin, description: undefined, headers: [], contents: [bare] }
  return await readComponent(written, what, reading, (place, isShared) => describe(place, produces, isShared, reading))
}

async function describe(
  place: ObjectPlace,
  produces: string[] | undefined,
  isShared: boolean,
  reading: Reading,
): Promise<Described> {
  const isSwagger = produces !== undefined || (place.value.schema !== undefined && place.value.content === undefined)
  checkFields(place, 'a response', isSwagger ? swaggerResponseFields : responseFields, reading)
  return {
    origin: place.origin,
    description: textAt(place, 'description', reading) ?? textAt(place, 'summary', reading),
    headers: await readHeaders(place, reading),
    contents: await (isSwagger
      ? readSwaggerContents(place, produces ?? [], isShared, reading)
      : readContents(place, isShared, reading)),
  }
}

/** A schema with nothing around it names no media type, and JSON is what such documents mean. */
async function bareBody(written: Place, what: string, reading: Reading): Promise<Content | undefined> {
  const schema = await misplacedSchema(written, what, reading)
  return schema && classify('application/json', { origin: written.origin, schema }, reading)
}

function statusOf(key: string): Status | undefined {
  const text = key.trim().toUpperCase()
  if (text === 'DEFAULT') return 'default'
  if (/^[1-5]XX$/.test(text)) return text as Status
  return /^[1-5]\d\d($|\s)/.test(text) ? Number.parseInt(text, 10) : undefined
}

function rank(status: Status): number {
  if (typeof status === 'number') return status
  return status === 'default' ? 2000 : 1000 + Number.parseInt(status, 10)
}
