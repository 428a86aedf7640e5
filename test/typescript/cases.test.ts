import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { cases } from '../support/cases.js'
import { type Generated, generateInto, scratch, typeErrors, writeFiles } from '../support/typescript.js'

const folder = scratch('cases')
const outputs = new Map<string, Generated>()
for (const { name, spec, types } of cases) {
  outputs.set(name, await generateInto(join(folder, name), spec))
  const uses = types.map(({ type, value }, index) => ({
    path: `use-${index}.ts`,
    content: `import type { ${type} } from './types.js'\nexport const value: ${type} = ${value}\n`,
  }))
  writeFiles(join(folder, name), uses)
}

describe('values', () => {
  for (const { name, values } of cases.filter((each) => each.values.length > 0)) {
    test(name, async () => {
      const validators = await outputs.get(name)!.load('validators')
      const verdicts = values.map((each) => ({
        ...each,
        valid: validators[`validate${each.schema}`](JSON.parse(each.json)).ok,
      }))
      expect(verdicts).toEqual(values)
    })
  }
})

describe.each([
  { compiler: '7', typings: 'node' },
  { compiler: '7', typings: 'dom', flags: { exactOptionalPropertyTypes: false } },
] as const)('TypeScript $compiler with $typings typings', (settings) => {
  const errors = typeErrors(folder, settings)

  test('all generated code compiles', () => {
    expect(errors.filter((error) => !/^[^/]+\/use-/.test(error))).toEqual([])
  })

  test.each(cases.filter((each) => each.types.length > 0))('types of $name', ({ name, types }) => {
    const compiles = (index: number) => !errors.some((error) => error.startsWith(`${name}/use-${index}.ts`))
    expect(types.map((each, index) => ({ ...each, compiles: compiles(index) }))).toEqual(types)
  })
})
