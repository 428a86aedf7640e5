import type { Source } from '../../extension.js'
import { InputError, type Reporter } from '../../model/diagnostic.js'
import { isJsonObject, type Json, type JsonObject } from '../../model/json.js'
import { dataOf } from '../data.js'
import { type Dialect, draftNamed, warnOfDialect } from '../json-schema/dialect.js'
import { quoted } from '../json-schema/fit.js'

export type Version = 2.0 | 3.0 | 3.1 | 3.2

const supported = 'Swagger 2.0 and OpenAPI 3.0, 3.1 and 3.2 are supported'

/** Whether a source is meant as an OpenAPI document. A broken one is too, so that it gets an error and not a guess. */
export function looksLikeOpenApi(source: Source): boolean {
  const data = dataOf(source)
  if (data === undefined) return startsLikeOpenApi(source.text)
  if (!isJsonObject(data)) return false
  const version = data.openapi ?? data.swagger ?? data.swaggerVersion
  const hasSections = ['info', 'paths', 'components', 'webhooks', 'apis'].some((key) => key in data)
  // A package.json may have a dependency or a setting of that name, but not at its top with a version such as these.
  if (version !== undefined && typeof version !== 'object') return hasSections || /^v?\d+(\.|$)/.test(String(version))
  const hasRoutes = isJsonObject(data.paths) && Object.keys(data.paths).some((key) => key.startsWith('/'))
  const hasSchemas = isJsonObject(data.components) && isJsonObject(data.components.schemas)
  return isJsonObject(data.info) ? hasRoutes || hasSchemas || version === null : hasRoutes && hasOperation(data.paths)
}

function hasOperation(paths: Json | undefined): boolean {
  const items = Object.values(paths ?? {}).filter(isJsonObject)
  return items.some((item) => Object.values(item).some((each) => isJsonObject(each) && 'responses' in each))
}

/** For text that does not parse. Prose that quotes a document, in a code fence say, is not one. */
function startsLikeOpenApi(text: string): boolean {
  if (/^\s*(\/[/*].*\s*)*\{/.test(text.slice(0, 2000))) return /["'](openapi|swagger)["']\s*:\s*["']?\d/.test(text)
  const at = text.search(/^["']?(openapi|swagger)["']?[ \t]*:[ \t]*["']?\d/m)
  return at >= 0 && !/^(```|~~~)/m.test(text.slice(0, at))
}

export function versionOf(data: JsonObject, source: Source): Version {
  const key = ['openapi', 'swagger', 'swaggerVersion'].find((name) => data[name] !== undefined)
  if (key === undefined) {
    throw new InputError({
      code: 'missing-version',
      message: 'this document does not say which version of OpenAPI it follows',
      hint: 'add a line such as openapi: 3.1.0',
      origin: { source, at: '' },
    })
  }
  const written = data[key] ?? null
  const [, major, minor = '0'] = /^v?(\d+)(?:\.(\d+))?(?:\.|-|$)/.exec(String(written).trim()) ?? []
  const version = ([2.0, 3.0, 3.1, 3.2] as const).find((each) => each.toFixed(1) === `${major}.${minor}`)
  if (version) return version
  throw new InputError({
    code: 'unsupported-version',
    message: `${key} ${quoted(written)} is not a version that can be read`,
    hint: supported,
    origin: { source, at: `/${key}` },
  })
}

export function schemaDialect(version: Version, data: JsonObject, source: Source, reporter: Reporter): Dialect {
  const named = draftNamed(data.jsonSchemaDialect)
  const dialect: Dialect = { draft: named ?? (version < 3.1 ? 4 : 2020), openapi: true, stated: false }
  if (data.jsonSchemaDialect && !named) warnOfDialect({ source, at: '/jsonSchemaDialect' }, dialect, reporter)
  return dialect
}
