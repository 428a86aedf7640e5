import type { Reporter } from '../../model/diagnostic.js'
import type { Json } from '../../model/json.js'
import { type Origin, originAt } from '../../model/origin.js'
import type { Schema } from '../../model/schema.js'
import { spelled } from './fields.js'
import { fitted, quoted } from './fit.js'
import { child, type ObjectPlace } from './place.js'

export function readDefault(place: ObjectPlace, reporter: Reporter): Json {
  const { type, default: value = null } = place.value
  if (type !== 'string' || typeof value === 'string' || typeof value === 'object') return value
  // Only the document knows whether an unquoted number was `1.1` or `1.10`.
  const written = child(place, 'default')
  warnOfDefault(value, spelled(written), written.origin, reporter)
  return spelled(written)
}

/** Makes a linked schema's default one that it admits, since generated code hands defaults out as valid values. */
export function settleDefault(schema: Schema, reporter: Reporter): void {
  if (schema.default === undefined) return
  schema.default = fittedDefault(schema.default, schema, schema.origin && originAt(schema.origin, 'default'), reporter)
}

export function fittedDefault(
  written: Json,
  schema: Schema,
  origin: Origin | undefined,
  reporter: Reporter,
): Json | undefined {
  const value = fitted(written, schema)
  if (value !== written) warnOfDefault(written, value, origin, reporter)
  return value
}

function warnOfDefault(written: Json, meant: Json | undefined, origin: Origin | undefined, reporter: Reporter): void {
  const outcome = meant === undefined ? 'it is ignored' : `it is read as ${quoted(meant)}`
  reporter.warn({
    code: 'invalid-default',
    message: `the default ${quoted(written)} does not fit its schema; ${outcome}`,
    origin,
  })
}
