import type { Api, Operation } from './api.js'
import { type NameRequest, Namer } from './namer.js'
import { camelCase, pascalCase, spelledOut, startsWithLetter } from './words.js'

/** A distinct camelCase name for each operation and webhook. Every target starts from these. */
export function operationNames(api: Api): Map<Operation, string> {
  const namer = new Namer()
  const exact: Operation[] = []
  const recased: Operation[] = []
  const unnamed: Operation[] = []
  for (const operation of api.operations) {
    const name = identifier(operation.id ?? '')
    const group = !hasWords(operation.id) ? unnamed : name === operation.id ? exact : recased
    group.push(operation)
  }
  // An id that is already a name wins over one that only becomes the same name.
  const priorities = [[...exact, ...recased], unnamed]
  return new Map([
    ...priorities.flatMap((operations) => [...namer.claimAll(operations.map((each) => requestFor(each, '')))]),
    ...namer.claimAll(api.webhooks.map((each) => requestFor(each, 'Webhook'))),
  ])
}

function requestFor(operation: Operation, role: string): NameRequest<Operation> {
  const { id = '', method, path, selectors } = operation
  const verb = method.toLowerCase()
  const routeWords = (): string => (path === '/' ? 'root' : path.replace(/\{([^}]*)\}/g, ' by $1 '))
  const selected = selectors.map(({ name, value }) => value ?? name).join(' ')
  const byRoute = (): string[] => {
    const route = routeWords()
    const exactRoute = route
      .split(/ |\/(?=.)/)
      .map(spelledOut)
      .join(' ')
    return [route, exactRoute, `${route} route`].map((text) => `${verb} ${text} ${selected}`)
  }
  const name = identifier(hasWords(id) ? id : `${verb} ${routeWords()} ${selected}`)
  const more = (): string[] =>
    hasWords(id)
      ? [...(role ? [name + role] : []), ...byRoute().map((text) => name + pascalCase(text))]
      : byRoute().map(identifier)
  return { key: operation, candidates: [name], more, identity: `${method} ${path} ${selected}` }
}

function hasWords(id = ''): boolean {
  return /[A-Za-z]/.test(id) || pascalCase(id) !== ''
}

function identifier(text: string): string {
  const name = camelCase(text)
  return startsWithLetter(name) ? name : `operation${name}`
}
