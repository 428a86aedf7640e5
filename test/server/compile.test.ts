import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { generateInto, root, scratch, typeErrors, writeFiles } from '../support/typescript.js'
import { faultIn, mistakesWith, sourceOf } from './mistakes.js'

const folder = scratch('server-compile')
const read = (path: string) => readFileSync(join(root, path), 'utf8')
const mistakes = mistakesWith({
  operation: 'getPet',
  field: 'name',
  type: 'Pet',
  security: 'security: { staffToken: Boolean, partnerKey: Boolean },',
  header: { operation: 'listPets', name: 'X-Total-Count' },
})

cpSync(join(root, 'examples/shelter'), folder, { recursive: true, filter: (path) => !path.includes('generated') })
await generateInto(join(folder, 'generated'), read('examples/shelter/openapi.yaml'))
await generateInto(join(folder, 'awkward'), read('test/server/fixtures/awkward.yaml'), {
  only: ['server'],
  int64: 'bigint',
})
await generateInto(join(folder, 'hosts'), read('test/server/hosts/openapi.yaml'), { only: ['server'], name: 'hosts' })
writeFiles(join(folder, 'generated'), [sourceOf(mistakes)])
cpSync(join(root, 'test/server/fixtures/usage.ts.txt'), join(folder, 'usage.ts'))

describe.each(['7', '5.9'] as const)('TypeScript %s', (compiler) => {
  const errors = typeErrors(folder, { compiler })

  test('the example, awkward names and the documented uses compile', () => {
    expect(errors.filter((error) => !error.startsWith('generated/mistakes.ts'))).toEqual([])
  })

  test.each(mistakes.map((mistake, index) => ({ ...mistake, index })))('$title is explained', (mistake) => {
    expect(faultIn(errors, mistake, mistake.index)).toBeUndefined()
  })
})

test('the server needs neither Node typings nor exactOptionalPropertyTypes', () => {
  expect(
    typeErrors(folder, { typings: 'dom', flags: { exactOptionalPropertyTypes: false }, include: ['awkward', 'hosts'] }),
  ).toEqual([])
})
