import type { JsonType, Schema } from '../../model/schema.js'
import { branchesOf, declaredTypes } from './inspect.js'

/** The types that OpenAPI authors mean when they give `properties` or `items` and no `type`. */
export function impliedTypes({ object, array }: Schema): JsonType[] {
  const types: JsonType[] = []
  if (object?.properties ?? object?.additionalProperties ?? object?.patternProperties) types.push('object')
  if (array?.items ?? array?.prefixItems) types.push('array')
  return types
}

/** The parts of a schema that only add rules to it, so that a type inferred for one would narrow what it declares. */
export function refinementsOf(schema: Schema): (Schema | undefined)[] {
  const { not, condition, object, types, allOf = [], anyOf = [] } = schema
  const tests = [
    not,
    condition?.if,
    condition?.whenTrue,
    condition?.whenFalse,
    ...(object?.dependentSchemas?.values() ?? []),
  ]
  return types && types.length > 1 ? [...tests, ...allOf, ...anyOf] : tests
}

/** Gives linked schemas their implied types, but for those whose branches or parts say otherwise. */
export function inferTypes(typeless: Iterable<Schema>): void {
  const composed: Schema[] = []
  for (const schema of typeless) {
    schema.types = impliedTypes(schema)
    if (schema.ref ?? schema.allOf ?? branchesOf(schema)) composed.push(schema)
  }
  for (const schema of composed) {
    const implied = impliedTypes(schema)
    const included = declaredTypes({ ref: schema.ref, allOf: schema.allOf })
    const offered = (branchesOf(schema) ?? []).flatMap((branch) => [...(declaredTypes(branch) ?? implied)])
    if (branchesOf(schema)?.some((branch) => branch.nullable ?? branch.ref?.nullable)) offered.push('null')
    if (included && !implied.some((type) => included.has(type))) schema.types = undefined
    else schema.types = [...new Set([...implied, ...offered])]
  }
}
