import { Ajv2020 } from 'ajv/dist/2020.js'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { arbitrarySchema, arbitraryValue } from '../support/arbitrary-schemas.js'
import { generateInto, scratch, typeErrors, writeFiles } from '../support/typescript.js'

const seed = Number(process.env.SEED ?? 20)
const schemas = fc.sample(arbitrarySchema, { seed, numRuns: Number(process.env.RUNS ?? 400) })
const values = fc.sample(arbitraryValue, { seed, numRuns: 300 })

// One document holds them all, so that there is one module to load and compile.
const definitions = schemas.flatMap((schema, index) => {
  const { $defs, ...root } = JSON.parse(JSON.stringify(schema).replaceAll('#/$defs/', `#/$defs/S${index}`))
  return [
    [`S${index}`, root],
    [`S${index}A`, $defs.A],
    [`S${index}B`, $defs.B],
  ]
})
const folder = scratch('agreement')
const output = await generateInto(
  folder,
  { $defs: Object.fromEntries(definitions) },
  { from: 'json-schema', name: 'Root' },
)
const validators = await output.load('validators')

test('validators agree with Ajv on generated schemas and values', () => {
  // With allErrors Ajv does not cut its checks short, which is where it has faults of its own.
  const ajv = new Ajv2020({ strict: false, allErrors: true, validateSchema: false, code: { optimize: false } })
  // Its tracking of evaluated properties throws on some of these schemas, and none of them needs it.
  ajv.opts.unevaluated = false
  const disagreements: string[] = []
  let valid = 0
  for (const [index, schema] of schemas.entries()) {
    const expected = ajv.compile(schema)
    const wrong = values.find((value) => {
      const result = validators[`validateS${index}`](value)
      if (result.ok) valid++
      return result.ok !== expected(value) || result.issues?.length === 0
    })
    if (wrong !== undefined) disagreements.push(`S${index} ${JSON.stringify(schema)} on ${JSON.stringify(wrong)}`)
  }
  expect(disagreements).toEqual([])
  const share = valid / (schemas.length * values.length)
  expect(share).toBeGreaterThan(0.15)
  expect(share).toBeLessThan(0.85)
})

test('the output compiles, and every valid value has the type of its schema', () => {
  const lines = schemas.flatMap((_, index) =>
    values
      .filter(validators[`isS${index}`])
      .slice(0, 12)
      .map((value) => `fits<types.S${index}>(${JSON.stringify(value)})`),
  )
  // `Opened` lets a literal have properties that its type does not list, as any other value may.
  const prelude = `import type * as types from './types.js'
type Opened<T> = unknown extends T ? T : T extends unknown[] ? { [K in keyof T]: Opened<T[K]> } : T extends object ? 0 extends T ? T : { [K in keyof T]: Opened<T[K]> } & { [key: string]: unknown } : T
declare function fits<T>(value: Opened<T>): void\n`
  writeFiles(folder, [{ path: 'fits.ts', content: prelude + lines.join('\n') }])
  expect(typeErrors(folder)).toEqual([])
})
