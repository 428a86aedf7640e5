import { Memo } from '../../../model/memo.js'
import { type Body, plainUse, type RecordField, type TypeRef, type TypeUse, usesIn } from './types.js'

/** A struct, map, list or tuple, seen only as places for what is inside a value. */
export interface Container {
  kind: 'object' | 'array'
  /** By key, or by index. */
  places: Map<string, Pick<RecordField, 'use'> & Partial<RecordField>>
  omitted: string[]
  rest: 'open' | 'closed' | TypeUse
}

const anyValue = plainUse({ kind: 'any' })
const opaque = [uniform('object', anyValue), uniform('array', anyValue)]

/** Finds the containers that a type may be, behind its wrappers and unions. Each is made once. */
export class Containers {
  readonly #own = new Memo<Body | TypeRef, Container[]>()
  readonly #all = new Memo<Body | TypeRef, Container[]>()

  of({ type }: TypeUse): Container[] {
    return this.#all.of(formOf(type), () => {
      const types = new Set([type])
      for (const each of types) {
        if (each.kind !== 'declared' || ['record', 'tuple'].includes(each.declaration.body.kind)) continue
        for (const use of usesIn(each.declaration)) types.add(use.type)
      }
      return [...new Set([...types].flatMap((each) => this.#own.of(formOf(each), containersIn)))]
    })
  }
}

function formOf(type: TypeRef): Body | TypeRef {
  return type.kind === 'declared' ? type.declaration.body : type
}

function containersIn(form: Body | TypeRef): Container[] {
  switch (form.kind) {
    case 'record': {
      const places = new Map(form.fields.map((field) => [field.key, field]))
      return [{ kind: 'object', places, omitted: form.omitted, rest: form.extra }]
    }
    case 'tuple': {
      const places = new Map(form.items.map((use, index) => [String(index), { use }]))
      return [{ kind: 'array', places, omitted: [], rest: form.rest ?? 'closed' }]
    }
    case 'list':
    case 'map':
      return [uniform(form.kind === 'map' ? 'object' : 'array', form.item)]
    default:
      return form.kind === 'any' || form.kind === 'user' ? opaque : []
  }
}

function uniform(kind: Container['kind'], rest: TypeUse): Container {
  return { kind, places: new Map(), omitted: [], rest }
}
