import { Diagnostics } from '../../src/diagnostics/collect.js'
import type { Source } from '../../src/extension.js'
import { Loader } from '../../src/load/loader.js'
import { isJsonObject, type Json } from '../../src/model/json.js'
import { resolveSettings } from '../../src/options/settings.js'

/** The operations in a document's `paths`, counted without the reader so that one it drops is noticed. */
export async function countOperations(file: string): Promise<number> {
  const loader = new Loader(resolveSettings({}), new Diagnostics(false))
  const keysOf = (value: Json | undefined): string[] => (isJsonObject(value) ? Object.keys(value) : [])
  const member = (value: Json | undefined, key: string): Json | undefined =>
    isJsonObject(value) ? value[key] : undefined

  async function follow(value: Json | undefined, source: Source): Promise<[Json | undefined, Source]> {
    const reference = member(value, '$ref')
    if (typeof reference !== 'string') return [value, source]
    const [address, pointer = ''] = reference.split('#')
    const holder = address ? await loader.load(new URL(address, source.url).href, { source, at: '' }) : source
    const tokens = pointer
      .split('/')
      .slice(1)
      .map((token) => decodeURIComponent(token).replaceAll('~1', '/').replaceAll('~0', '~'))
    return follow(tokens.reduce(member, holder.data()), holder)
  }

  const root = await loader.open(file)
  const [paths, source] = await follow(member(root.data(), 'paths'), root)
  let count = 0
  for (const path of keysOf(paths).filter((key) => !key.startsWith('x-'))) {
    const [item] = await follow(member(paths, path), source)
    const keys = new Set([...keysOf(member(paths, path)), ...keysOf(item)])
    count += [...keys].filter((key) => /^(get|put|post|delete|options|head|patch|trace|query)$/i.test(key)).length
    count += keysOf(member(item, 'additionalOperations')).length
  }
  return count
}
