import { pointerTokens } from '../../model/origin.js'
import { child, type Place, type Resource, rootOf } from './place.js'

/** The place that an anchor or a pointer names within a resource. */
export function findFragment(resource: Resource, fragment: string): Place | undefined {
  if (fragment === '') return rootOf(resource)
  const text = decoded(fragment)
  if (!text.startsWith('/')) return resource.anchors.get(text) ?? findPointer(resource, `/${text}`)
  if (text === '/') return findPointer(resource, text) ?? rootOf(resource)
  // A name with a percent sign in it is often left unescaped.
  return findPointer(resource, text) ?? findPointer(resource, fragment)
}

export function fragmentTokens(fragment: string): string[] {
  return pointerTokens(decoded(fragment))
}

/** The schema of this name, in whichever of the usual places a document keeps it. */
export function findDefinition(resource: Resource, name: string): Place | undefined {
  return [['definitions'], ['components', 'schemas'], ['$defs']]
    .map((holder) => [...holder, name].reduce(child, rootOf(resource)))
    .find((place) => place.value !== undefined)
}

function findPointer(resource: Resource, pointer: string): Place | undefined {
  const place = pointerTokens(pointer).reduce(child, rootOf(resource))
  return place.value === undefined ? undefined : place
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment)
  } catch {
    return fragment
  }
}
