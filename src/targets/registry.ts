import type { Target } from '../extension.js'
import { InputError } from '../model/diagnostic.js'

// Loaded on use, so that a run pays for one language only.
const builtIn = new Map<string, () => Promise<Target>>([
  ['ts', async () => (await import('./typescript/index.js')).typescriptTarget],
  ['rust', async () => (await import('./rust/index.js')).rustTarget],
  ['go', async () => (await import('./go/index.js')).goTarget],
])

export async function chooseTarget(lang: string, custom: readonly Target[] = []): Promise<Target> {
  const target = custom.find((each) => each.name === lang) ?? (await builtIn.get(lang)?.())
  if (target) return target
  const known = [...builtIn.keys(), ...custom.map((each) => each.name)].join(', ')
  throw new InputError({ code: 'invalid-option', message: `no language "${lang}"`, hint: `choose one of ${known}` })
}
