import type { Operation, Parameter, Selector } from '../../model/api.js'
import type { Reporter } from '../../model/diagnostic.js'
import { declaredTypes } from '../json-schema/inspect.js'
import { onlyValue } from './route.js'

/** Finds what tells apart the operations that share a method and path, and warns where nothing does. */
export function tellRoutesApart(operations: Operation[], reporter: Reporter): void {
  for (const group of grouped(operations, ({ method, path }) => `${method} ${path.replace(/\{[^{}]+\}/g, '{}')}`)) {
    if (group.length === 1) for (const operation of group) dropNeedlessSelectors(operation)
    else {
      for (const alike of grouped(group, signature)) if (alike.length > 1) addSelectors(alike)
      for (const [first, ...hidden] of grouped(group, signature)) {
        for (const { method, path, origin } of hidden) {
          reporter.warn({
            code: 'duplicate-route',
            message: `nothing tells ${method} ${path} from ${first?.id ?? first?.path}; both are kept, but a server routes to the first`,
            origin,
          })
        }
      }
    }
  }
}

function grouped(operations: Operation[], keyOf: (operation: Operation) => string): Operation[][] {
  const groups = new Map<string, Operation[]>()
  for (const operation of operations) {
    const key = keyOf(operation)
    if (!groups.get(key)?.push(operation)) groups.set(key, [operation])
  }
  return [...groups.values()]
}

function signature({ selectors }: Operation): string {
  return JSON.stringify(selectors.map((each) => `${keyOf(each)}=${each.value ?? ''}`).sort())
}

function keyOf({ in: location, name }: Selector | Parameter): string {
  return `${location} ${location === 'header' ? name.toLowerCase() : name}`
}

/** On a route of its own, a missing parameter should be reported as that, and not as an unknown route. */
function dropNeedlessSelectors(operation: Operation): void {
  operation.selectors = operation.selectors.filter(
    (selector) => !operation.parameters.some((parameter) => keyOf(parameter) === keyOf(selector)),
  )
}

/** Selects each operation by the required parameters, or their fixed values, that not all the others require too. */
function addSelectors(alike: Operation[]): void {
  const demands = alike.map((operation) => operation.parameters.flatMap(demandOf))
  const counts = new Map<string, number>()
  const textOf = (selector: Selector): string => `${keyOf(selector)}=${selector.value ?? ''}`
  for (const demand of demands.flat()) counts.set(textOf(demand), (counts.get(textOf(demand)) ?? 0) + 1)
  for (const [index, operation] of alike.entries()) {
    const telling = (demands[index] ?? []).filter((demand) => (counts.get(textOf(demand)) ?? 0) < alike.length)
    const fixed = telling.filter((demand) => demand.value !== undefined)
    const isUnique = fixed.some((demand) => counts.get(textOf(demand)) === 1)
    const added = (isUnique ? fixed : telling).filter(
      (demand) => !operation.selectors.some((each) => keyOf(each) === keyOf(demand)),
    )
    operation.selectors.push(...added)
    const settled = new Set(added.filter((selector) => selector.value !== undefined).map(keyOf))
    operation.parameters = operation.parameters.filter((parameter) => !settled.has(keyOf(parameter)))
  }
}

function demandOf(parameter: Parameter): Selector[] {
  if (!parameter.required || (parameter.in !== 'query' && parameter.in !== 'header')) return []
  // An object is spread over keys of other names.
  if (parameter.in === 'query' && declaredTypes(parameter.schema)?.has('object')) return []
  const value = parameter.allowEmptyValue ? undefined : onlyValue(parameter)
  return [{ in: parameter.in, name: parameter.name, ...(value !== undefined && { value }) }]
}
