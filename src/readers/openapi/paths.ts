import type { Api, Operation } from '../../model/api.js'
import { originAt } from '../../model/origin.js'
import { child, isReference, members, originKey, type Place } from '../json-schema/place.js'
import { readOperation, type Written } from './operation.js'
import { isToken } from './parameters.js'
import { fieldSet, follow, isExtension, mapAt, type Reading, warnOfField } from './reading.js'
import { applyPathKey } from './route.js'
import type { Security } from './security.js'
import { tellRoutesApart } from './selectors.js'

const methods = fieldSet('get put post delete options head patch trace query')
const pathItemFields = fieldSet('$ref summary description servers parameters additionalOperations')

export async function readOperations(
  security: Security,
  reading: Reading,
): Promise<Pick<Api, 'operations' | 'webhooks'>> {
  const defaultSecurity = security.requirements(reading.root) ?? []
  const operations: Operation[] = []
  const hooks: { name: string; owner?: string; item: Place }[] = []
  for (const [name, item] of await mapAt(reading.root, 'webhooks', reading)) hooks.push({ name, item })

  const seenCallbacks = new Set<string>()
  const read = async (written: Written): Promise<Operation> => {
    const operation = await readOperation(written, reading)
    for (const [name, reference] of await mapAt(written.place, 'callbacks', reading)) {
      const callback = await follow(reference, 'a callback', reading)
      if (!callback || seenCallbacks.has(originKey(callback.origin))) continue
      seenCallbacks.add(originKey(callback.origin))
      for (const [key, item] of members(callback))
        if (!isExtension(key)) hooks.push({ name, owner: operation.id, item })
    }
    return operation
  }

  for (const [key, item] of await mapAt(reading.root, 'paths', reading)) {
    if (isExtension(key)) continue
    for (const written of await operationsOf(item, reading)) {
      const operation = await read(written)
      operation.security = security.requirements(written.place) ?? defaultSecurity
      applyPathKey(operation, key, item.origin, reading)
      operations.push(operation)
    }
  }
  tellRoutesApart(operations, reading)
  checkIds(operations, reading)

  const webhooks = new Map<string, Operation>()
  for (const { name, owner, item } of hooks) {
    for (const written of await operationsOf(item, reading)) {
      const operation = await read(written)
      // The document's default is what the API asks of its callers, not what it offers when it calls.
      operation.security = security.requirements(written.place) ?? []
      const free = freeName(name, owner, (each) => webhooks.has(`${operation.method} ${each}`))
      operation.id ??= free
      operation.path = `/${free.replace(/^\/+/, '').replace(/[{}?#%]/g, encodeURIComponent)}`
      operation.parameters = operation.parameters.filter((parameter) => parameter.in !== 'path')
      webhooks.set(`${operation.method} ${free}`, operation)
    }
  }
  return { operations, webhooks: [...webhooks.values()] }
}

/** Callbacks are named within their operation, so two may have one name. */
function freeName(name: string, owner: string | undefined, isTaken: (name: string) => boolean): string {
  const base = isTaken(name) && owner ? `${owner}-${name}` : name
  let free = base
  for (let count = 2; isTaken(free); count++) free = `${base}-${count}`
  return free
}

async function operationsOf(place: Place, reading: Reading): Promise<Written[]> {
  const target = await follow(place, 'a path item', reading)
  if (!target) return []
  const items = isReference(place) ? [place, target] : [target]
  const found = new Map<string, Written>()
  const add = async (method: string, written: Place): Promise<void> => {
    const operation = await follow(written, 'an operation', reading)
    if (!operation) return
    // A method beside a `$ref` replaces the one behind it; `GET` beside `get` is a second operation.
    const key = String(written.origin.at).split('/').at(-1) ?? method
    if (!found.has(key)) found.set(key, { method, place: operation, items })
  }
  for (const item of items) {
    for (const key in item.value) {
      if (methods.has(key.toLowerCase())) await add(key.toUpperCase(), child(item, key))
      else if (!pathItemFields.has(key) && !isExtension(key)) {
        warnOfField(item, key, 'a path item', [...methods, ...pathItemFields], reading)
      }
    }
    for (const [method, written] of await mapAt(item, 'additionalOperations', reading)) {
      if (isToken(method)) await add(methods.has(method) ? method.toUpperCase() : method, written)
      else
        reading.error({ code: 'invalid-method', message: `${method} cannot be an HTTP method`, origin: written.origin })
    }
  }
  return [...found.values()]
}

function checkIds(operations: Operation[], reading: Reading): void {
  const firsts = new Map<string, Operation>()
  for (const operation of operations) {
    const { id, method, path, origin } = operation
    if (id === undefined) {
      const message = `${method} ${path} has no operationId; it is named after its method and path`
      reading.warn({ code: 'missing-operation-id', message, origin })
      continue
    }
    const first = firsts.get(id)
    if (!first) {
      firsts.set(id, operation)
      continue
    }
    reading.warn({
      code: 'duplicate-operation-id',
      message: `operationId ${id} is already that of ${first.method} ${first.path}; this operation gets another name`,
      origin: origin && originAt(origin, 'operationId'),
    })
  }
}
