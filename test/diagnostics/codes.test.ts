import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

test('docs/diagnostics.md lists exactly the codes in src/', () => {
  const files = (readdirSync('src', { recursive: true }) as string[]).filter((file) => /(?<!-sources)\.ts$/.test(file))
  const source = files.map((file) => readFileSync(`src/${file}`, 'utf8')).join('\n')
  // A code is written as `code: '…'`, as `const code = '…'`, or as the first argument of a `warn` helper.
  const used = source.match(/(?<=(?:\bcode:|\bconst code =|\bwarn\w*\()\s*')[a-z][a-z-]+(?=')/g)
  const listed = readFileSync('docs/diagnostics.md', 'utf8').match(/(?<=^\| `)[a-z-]+(?=` \| (?:error|warning) \|)/gm)
  expect(listed?.sort()).toEqual([...new Set(used)].sort())
})
