import type { ReadContext, Reader, Source } from '../../extension.js'
import { type Api, createApi, type Tag } from '../../model/api.js'
import { InputError } from '../../model/diagnostic.js'
import { isJsonObject } from '../../model/json.js'
import { Memo } from '../../model/memo.js'
import { Documents } from '../json-schema/documents.js'
import { put, textAt } from '../json-schema/fields.js'
import { SchemaGraph } from '../json-schema/graph.js'
import { looseName } from '../json-schema/names.js'
import { reportingOnce } from '../json-schema/once.js'
import { child, isObjectPlace, type ObjectPlace } from '../json-schema/place.js'
import { readOperations } from './paths.js'
import { checkFields, fieldSet, follow, listAt, mapAt, type Reading } from './reading.js'
import { Security } from './security.js'
import { readServers } from './servers.js'
import { looksLikeOpenApi, schemaDialect, versionOf } from './version.js'

export const openApiReader: Reader = {
  name: 'openapi',
  extensions: ['.json', '.yaml', '.yml'],
  detect: looksLikeOpenApi,
  read: (source, context) => readOpenApi(source, reportingOnce(context)),
}

const commonFields = 'openapi swagger info paths security tags externalDocs $schema'
const swaggerFields = fieldSet(
  `${commonFields} host basePath schemes consumes produces definitions parameters responses securityDefinitions`,
)
const openApiFields = fieldSet(`${commonFields} $self jsonSchemaDialect servers webhooks components`)
const componentFields = fieldSet(
  'schemas responses parameters examples requestBodies headers securitySchemes links callbacks pathItems mediaTypes',
)

async function readOpenApi(source: Source, context: ReadContext): Promise<Api> {
  const reading = open(source, context)
  const { root, version, graph } = reading
  const isSwagger = version === 2.0
  checkFields(
    root,
    isSwagger ? 'a Swagger document' : 'an OpenAPI document',
    isSwagger ? swaggerFields : openApiFields,
    reading,
  )
  const components = isSwagger ? root : await follow(child(root, 'components'), 'components', reading)
  if (components && !isSwagger) checkFields(components, 'components', componentFields, reading)

  const definitions = components ? await mapAt(components, isSwagger ? 'definitions' : 'schemas', reading) : []
  for (const [name] of definitions) reading.schemaNames.add(looseName(name))
  await graph.define(definitions)
  const security = new Security(reading)
  if (components)
    await security.define(await mapAt(components, isSwagger ? 'securityDefinitions' : 'securitySchemes', reading))

  const api = createApi({ ...(await readOperations(security, reading)), servers: readServers(root, reading) ?? [] })
  api.schemas = graph.finish()
  api.securitySchemes = security.schemes
  api.tags = listAt(root, 'tags', reading)
    .filter(isObjectPlace)
    .flatMap((tag) => readTag(tag, reading))
  const info = await follow(child(root, 'info'), 'info', reading)
  for (const key of ['title', 'version', 'description'] as const) put(api, key, info && proseAt(info, key, reading))
  if (api.operations.length + api.webhooks.length + api.schemas.length === 0) {
    reading.warn({
      code: 'empty-document',
      message: 'this document has no operations and no schemas',
      origin: root.origin,
    })
  }
  return api
}

function open(source: Source, context: ReadContext): Reading {
  const data = source.data()
  if (!isJsonObject(data)) {
    const message = `an OpenAPI document is an object, but this is ${data === null ? 'empty' : 'not'}`
    throw new InputError({ code: 'invalid-document', message, origin: { source, at: '' } })
  }
  const version = versionOf(data, source)
  const documents = new Documents(source, schemaDialect(version, data, source, context), context)
  return {
    warn: context.warn,
    error: context.error,
    version,
    root: { ...documents.root, value: data },
    documents,
    graph: new SchemaGraph(documents, context),
    components: new Memo(),
    schemaNames: new Set(),
  }
}

function readTag(place: ObjectPlace, reading: Reading): Tag[] {
  const name = textAt(place, 'name', reading)
  return name === undefined ? [] : [{ name, description: proseAt(place, 'description', reading) }]
}

/** Documentation tools let long prose be a reference to a file. No code is made from it, so it is not loaded. */
function proseAt(place: ObjectPlace, key: string, reading: Reading): string | undefined {
  return isJsonObject(place.value[key]) ? undefined : textAt(place, key, reading)
}
