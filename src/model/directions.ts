import type { Api, Content, Operation, Parameter } from './api.js'
import { bottomUp } from './facts.js'
import { allowOverlap, isTest } from './loosening.js'
import { leadingTo, operationSchemas, rootsOf, trunkOf } from './reach.js'
import { blankSchema, type Direction, type ObjectRules, type Schema } from './schema.js'
import { type Edge, hasInPlaceChildren, includedBy, inPlaceChildren, mapChildren, partsOf } from './walk.js'

/**
 * The API with every operation's schemas as they are in their own direction, and with the views that have names added
 * to its schemas. A schema that is the same in a direction stays the same object.
 */
export function withDirections(api: Api): Api {
  let tags: Tags | undefined
  const isTag = (owner: Schema, name: string): boolean => {
    tags ??= tagsIn(trunkOf(rootsOf(api)))
    return tags.get(owner)?.has(name) === true
  }
  // It is the API that sends a webhook, so its request carries what a response would.
  const received = operationSchemas(api.operations, 'request').concat(operationSchemas(api.webhooks, 'response'))
  const sent = operationSchemas(api.operations, 'response').concat(operationSchemas(api.webhooks, 'request'))
  const input = new Views('input', received, isTag)
  const output = new Views('output', sent, isTag)
  const operations = api.operations.map((operation) => directed(operation, input, output))
  const webhooks = api.webhooks.map((operation) => directed(operation, output, input))
  const named = api.schemas.flatMap((schema) => [schema, ...input.madeFor(schema), ...output.madeFor(schema)])
  return { ...api, schemas: named, operations, webhooks }
}

function directed(operation: Operation, request: Views, response: Views): Operation {
  const isAffected = (side: 'request' | 'response', views: Views): boolean =>
    operationSchemas([operation], side).some((schema) => views.affects(schema))
  if (!isAffected('request', request) && !isAffected('response', response)) return operation
  const parameters = (list: Parameter[], views: Views): Parameter[] =>
    list.map((parameter) => ({ ...parameter, schema: views.of(parameter.schema) }))
  const contents = (list: Content[], views: Views): Content[] =>
    list.map((content) => {
      if (content.kind === 'binary') return content
      return 'item' in content
        ? { ...content, item: views.of(content.item) }
        : { ...content, schema: views.of(content.schema) }
    })
  return {
    ...operation,
    parameters: parameters(operation.parameters, request),
    body: operation.body && { ...operation.body, contents: contents(operation.body.contents, request) },
    responses: operation.responses.map((each) => ({
      ...each,
      headers: parameters(each.headers, response),
      contents: contents(each.contents, response),
    })),
  }
}

const omitted: Schema = { omitted: true }
const sameObjectEdges = new Set<Edge>(['ref', 'allOf', 'anyOf', 'oneOf', 'then', 'else', 'dependentSchemas'])

class Views {
  readonly #direction: Direction
  readonly #isHidden: (property: Schema) => boolean
  readonly #affected: Set<Schema>
  readonly #isTag: (owner: Schema, name: string) => boolean
  /** By the names that an including schema hides in it; the plain view is under the empty key. */
  readonly #made = new Map<Schema, Map<string, Schema>>()
  readonly #unfinished: (() => void)[] = []

  constructor(direction: Direction, roots: Schema[], isTag: (owner: Schema, name: string) => boolean) {
    this.#direction = direction
    const hiddenThroughParts = bottomUp((schema) => {
      // `anyOf: [Id, null]` is as hidden as Id is.
      const branches = (schema.oneOf ?? schema.anyOf)?.filter(({ types }) => types?.join() !== 'null')
      return includedBy(schema).some(this.#isHidden) || (!!branches?.length && branches.every(this.#isHidden))
    })
    this.#isHidden = (schema) =>
      (direction === 'input' ? schema.readOnly : schema.writeOnly) ??
      (hasInPlaceChildren(schema) && hiddenThroughParts(schema))
    this.#isTag = isTag
    this.#affected = leadingTo(roots, (schema) => !!schema.object && this.#hiddenBy(schema).length > 0)
  }

  affects(schema: Schema): boolean {
    return this.#affected.has(schema)
  }

  of(schema: Schema): Schema {
    const view = this.#view(schema, [])
    for (let finish = this.#unfinished.pop(); finish; finish = this.#unfinished.pop()) finish()
    return view
  }

  madeFor(schema: Schema): Schema[] {
    const view = this.#made.get(schema)?.get('')
    return view ? [view] : []
  }

  /** `hiddenAround` are the properties that other schemas of the same object hide: this one must not require them. */
  #view(schema: Schema, hiddenAround: string[]): Schema {
    if (hiddenAround.length === 0 && !this.#affected.has(schema)) return schema
    const own = this.#hiddenIn(schema)
    const imposed = hiddenAround.filter((name) => !own.includes(name) && mentions(schema, name))
    if (imposed.length === 0 && !this.#affected.has(schema)) return schema

    const key = imposed.length > 0 ? JSON.stringify(imposed.toSorted()) : ''
    const views = this.#made.get(schema) ?? new Map<string, Schema>()
    const known = views.get(key)
    if (known) return known
    const view = blankSchema(schema.origin)
    this.#made.set(schema, views.set(key, view))
    this.#unfinished.push(() => {
      const hidden = [...own, ...imposed]
      const copy = mapChildren(schema, (child, edge, name) => {
        if (edge === 'properties' && hidden.includes(String(name))) return omitted
        return isTest(schema, edge) ? child : this.#view(child, sameObjectEdges.has(edge) ? hidden : [])
      })
      if (copy.object) excuse(copy.object, hidden)
      if (!copy.discriminator && copy.oneOf?.some((branch, index) => branch !== schema.oneOf?.[index]))
        allowOverlap(copy)
      Object.assign(view, copy, {
        name: key ? undefined : schema.name,
        view: { of: schema, direction: this.#direction },
      })
    })
    return view
  }

  readonly #hiddenIn: (schema: Schema) => string[] = bottomUp((schema) => [
    ...new Set([...includedBy(schema).flatMap(this.#hiddenIn), ...this.#hiddenBy(schema)]),
  ])

  #hiddenBy(schema: Schema): string[] {
    const names: string[] = []
    schema.object?.properties?.forEach((property, name) => {
      if (this.#isHidden(property) && !this.#isTag(schema, name)) names.push(name)
    })
    return names
  }
}

/** The discriminator properties of each schema. They travel both ways, since a union cannot be read without them. */
type Tags = Map<Schema, Set<string>>

function tagsIn(schemas: Iterable<Schema>): Tags {
  const tags: Tags = new Map()
  for (const union of schemas) {
    if (!union.discriminator) continue
    for (const part of [union, ...(union.oneOf ?? union.anyOf ?? [])].flatMap(partsOf)) {
      tags.set(part, (tags.get(part) ?? new Set<string>()).add(union.discriminator.property))
    }
  }
  return tags
}

function excuse(rules: ObjectRules, hidden: string[]): void {
  const visible = (names: string[]): string[] => names.filter((name) => !hidden.includes(name))
  rules.required &&= visible(rules.required)
  rules.dependentRequired &&= new Map([...rules.dependentRequired].map(([name, needed]) => [name, visible(needed)]))
}

function mentions(schema: Schema, name: string): boolean {
  const sameObject = new Set(partsOf(schema))
  for (const each of sameObject) {
    if (each.object?.properties?.has(name) || each.object?.required?.includes(name)) return true
    for (const child of inPlaceChildren(each)) sameObject.add(child)
  }
  return false
}
