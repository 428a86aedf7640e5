import type { ReadContext, Reader, Source } from '../../extension.js'
import { type Api, createApi } from '../../model/api.js'
import { InputError } from '../../model/diagnostic.js'
import { isJsonObject, kindOf } from '../../model/json.js'
import { reachable } from '../../model/reach.js'
import type { Schema } from '../../model/schema.js'
import { dataOf } from '../data.js'
import { stemOf } from '../names.js'
import { looksLikeSchema } from './detect.js'
import { guessDialect } from './dialect.js'
import { Documents } from './documents.js'
import { SchemaGraph } from './graph.js'
import { isUnconstrained } from './inspect.js'
import { looseName } from './names.js'
import { reportingOnce } from './once.js'
import { child, members } from './place.js'

export const jsonSchemaReader: Reader = {
  name: 'json-schema',
  extensions: ['.json', '.yaml', '.yml'],
  detect: (source) => looksLikeSchema(dataOf(source) ?? null, source.name),
  read: (source, context) => readJsonSchema(source, reportingOnce(context)),
}

async function readJsonSchema(source: Source, context: ReadContext): Promise<Api> {
  const data = source.data()
  if (!isJsonObject(data) && typeof data !== 'boolean') {
    throw new InputError({
      code: 'invalid-document',
      message: `a JSON Schema is an object or a boolean, but this is ${data === null ? 'empty' : `of type ${kindOf(data)}`}`,
      hint: 'to make types from example data, use --from sample',
      origin: { source, at: '' },
    })
  }
  const documents = new Documents(source, guessDialect(data), context)
  const { root } = documents
  const title = child(root, 'title').value
  const givenName = context.settings.name ?? (typeof title === 'string' && title.trim() ? title.trim() : undefined)
  const graph = new SchemaGraph(documents, context)
  const definitions = [...members(child(root, '$defs')), ...members(child(root, 'definitions'))]
  await graph.define([[givenName ?? stemOf(source) ?? 'Root', root], ...definitions])
  const schemas = graph.finish()
  const [top] = schemas
  if (top?.name && givenName === undefined) top.name.derived = true
  return createApi({ schemas: top && isNeedlessAlias(top, schemas) ? schemas.slice(1) : schemas })
}

/** Many tools write a root that only refers to the definition of the same name, which should then keep that name. */
function isNeedlessAlias(root: Schema, schemas: Schema[]): boolean {
  const { ref, ...rest } = root
  const isNamesake = ref?.name && root.name && looseName(ref.name.text) === looseName(root.name.text)
  return Boolean(isNamesake) && isUnconstrained(rest) && !root.nullable && !reachable(schemas.slice(1)).has(root)
}
