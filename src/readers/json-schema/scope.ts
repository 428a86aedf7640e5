import { InputError } from '../../model/diagnostic.js'
import { isJsonObject, type JsonObject } from '../../model/json.js'
import type { Schema } from '../../model/schema.js'
import { originKey, type Place, type Resource } from './place.js'

/** Dynamic anchors can combine exponentially. Real schemas make a handful of scopes. */
const mostScopes = 1024

/**
 * What each dynamic anchor stands for on the way to a schema. A schema is read once in each scope that reaches it,
 * which turns `$dynamicRef` into an ordinary reference. Without dynamic anchors there is one scope.
 */
export class Scope {
  readonly bindings: ReadonlyMap<string, Place>
  readonly #all: Map<string, Scope>
  readonly #schemas = new Map<JsonObject | string, Schema>()

  constructor(bindings: ReadonlyMap<string, Place> = new Map(), all = new Map<string, Scope>()) {
    this.bindings = bindings
    this.#all = all
  }

  /** The scope inside a resource. The outermost binding of a name stays. */
  enter(resource: Resource): Scope {
    if (resource.dynamicAnchors.size === 0) return this
    const bindings = new Map([...resource.dynamicAnchors, ...this.bindings])
    if (bindings.size === this.bindings.size) return this
    const key = JSON.stringify([...bindings].map(([name, place]) => `${name} ${originKey(place.origin)}`).sort())
    const scope = this.#all.get(key) ?? new Scope(bindings, this.#all)
    if (this.#all.set(key, scope).size <= mostScopes) return scope
    throw new InputError({
      code: 'too-many-dynamic-scopes',
      message: `the dynamic anchors combine in more than ${mostScopes} ways`,
      hint: 'use $ref where $dynamicRef is not needed',
      origin: resource.origin,
    })
  }

  /** The schema already read from a place. */
  get(place: Place): Schema | undefined {
    return this.#schemas.get(identityOf(place))
  }

  set(place: Place, schema: Schema): void {
    this.#schemas.set(identityOf(place), schema)
  }
}

/** A parsed object stands in one place only, and is much cheaper to look up than its pointer. */
function identityOf({ value, origin }: Place): JsonObject | string {
  return isJsonObject(value) ? value : originKey(origin)
}
