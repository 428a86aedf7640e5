import { anything, Conjunctions, discriminatorAt, unionsIn } from '../../../model/conjunctions.js'
import { hasOwnRules } from '../../../model/facts.js'
import type { Schema } from '../../../model/schema.js'
import type { Shape } from '../../../model/shape.js'
import type { Shapes } from '../../../model/shapes.js'
import { includedBy, partsOf } from '../../../model/walk.js'
import { addedTo, hasUnevaluated, ownRules } from './residue.js'

/** For any value but null, the schema holds exactly when `core` and all of `passed` do. */
export interface Essence {
  /** The schema whose parts give the shape. */
  core: Schema
  /** Those of the core. A reference to a named schema needs none. */
  parts: Schema[]
  shape: Shape
  /** Rules met on the way to the core. */
  passed: Schema[]
}

/** Looks through what only wraps a type: a lone `allOf`, a union with one member, a reference with siblings. */
export class Essences {
  readonly #shapes: Shapes
  readonly #join = new Conjunctions()

  constructor(shapes: Shapes) {
    this.#shapes = shapes
  }

  of(schema: Schema): Essence {
    const passed: Schema[] = []
    for (let core = schema; ; ) {
      if (core.name && core !== schema) return this.#reference(core, passed)
      const included = includedBy(core)
      if (included[0] && included.length === 1 && !hasOwnRules(core)) {
        core = included[0]
        continue
      }
      const parts = partsOf(core)
      const shape = withRoom(this.#shapes.definition(core), parts)
      if (shape.kind === 'named' && parts.includes(shape.target))
        return this.#extension(core, parts, shape.target, passed)
      const member = this.#soleMember(core, parts, passed)
      if (!member) return { core, parts, shape, passed }
      core = member
    }
  }

  /** A schema that has the type of `target`, and perhaps further rules. */
  #extension(core: Schema, parts: Schema[], target: Schema, passed: Schema[]): Essence {
    const shape = this.#shapes.resolved(core)
    const added = addedTo(target, parts, this.#shapes)
    const scalar = shape.kind === 'string' || shape.kind === 'integer' || shape.kind === 'number'
    // A plain scalar can take the further rules as checks, which a named type cannot.
    if (scalar && added.length > 0) return { core, parts, shape, passed }
    const roomy = withRoom(shape, added)
    if (roomy !== shape) return { core, parts, shape: roomy, passed: [...passed, ...added.filter(hasProperties)] }
    return this.#reference(target, [...passed, ...added])
  }

  #reference(named: Schema, passed: Schema[]): Essence {
    return { core: named, parts: [], shape: this.#shapes.of(named), passed }
  }

  #soleMember(core: Schema, parts: Schema[], passed: Schema[]): Schema | undefined {
    const [site] = unionsIn(parts)
    if (!site) return undefined
    let found: Schema | undefined
    for (const branch of site.owner[site.keyword] ?? []) {
      const member = this.#join.withBranch(core, site, branch)
      if (this.#shapes.resolved(member).kind === 'never') continue
      if (found) return undefined
      found = member
    }
    if (!found) return undefined
    passed.push(...parts.filter(hasUnevaluated))
    if (discriminatorAt(site)) passed.push(ownRules(site.owner))
    return found
  }
}

/** Properties that only a condition or a dependency mentions are real data, so a record must not drop them. */
function withRoom(shape: Shape, parts: Schema[]): Shape {
  if (shape.kind !== 'record' || shape.extra !== 'open') return shape
  const mentionsOthers = ({ condition, object }: Schema): boolean =>
    Boolean(condition ?? object?.dependentSchemas) ||
    (object?.unevaluatedProperties !== undefined && object.unevaluatedProperties.types?.length !== 0) ||
    [...(object?.dependentRequired ?? [])].flat(2).some((name) => !shape.fields.some((field) => field.name === name))
  return parts.some(mentionsOthers) ? { ...shape, extra: anything } : shape
}

function hasProperties({ object }: Schema): boolean {
  return object?.properties !== undefined
}
