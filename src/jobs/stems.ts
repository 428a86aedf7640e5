import { basename, extname } from 'node:path'

/**
 * A folder name for each input of a batch: its file's stem. Inputs with the same stem, in any case, add what tells them
 * apart: `v1/api.yaml` and `v2/api.yaml` become `v1-api` and `v2-api`.
 */
export function stemsOf(labels: readonly string[]): string[] {
  const inputs = labels.map((label) => ({ candidates: candidatesOf(label), level: 0 }))
  type Entry = (typeof inputs)[number]
  const nameOf = ({ candidates, level }: Entry): string => candidates[level] ?? 'input'
  const isLast = ({ candidates, level }: Entry): boolean => level >= candidates.length - 1
  for (let moved = true; moved; ) {
    const byName = new Map<string, Entry[]>()
    for (const input of inputs) {
      const key = nameOf(input).toLowerCase()
      byName.set(key, [...(byName.get(key) ?? []), input])
    }
    const clashing = [...byName.values()].flatMap((group) => (group.length > 1 ? group : []))
    const movable = clashing.filter((input) => !isLast(input))
    for (const input of movable) input.level++
    moved = movable.length > 0
  }
  const taken = new Set<string>()
  return inputs.map((input) => {
    let name = nameOf(input)
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${nameOf(input)}-${count}`
    taken.add(name.toLowerCase())
    return name
  })
}

/** The stem; then with ever more of its folders; then with its extension. */
function candidatesOf(label: string): string[] {
  const segments = label
    .replace(/^\w+:\/\//, '')
    .split(/[\\/]/)
    .filter((segment) => !/^\.*$/.test(segment))
  const file = (segments.pop() ?? 'input').replace(/\.gz$/i, '')
  const stem = basename(file, extname(file))
  const withFolders = segments.map((_, count) => [...segments.slice(-count - 1), stem].join('-'))
  const withExtension = extname(file) ? [`${stem}-${extname(file).slice(1)}`] : []
  return [stem, ...withFolders, ...withExtension].map((name) => name.replace(/[<>:"|?*\p{Cc}]|^\.+$/gu, '_'))
}
