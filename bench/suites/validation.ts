import assert from 'node:assert'
import { randomUUID } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { atLeast, type Comparison, column, interleave, ratio, type Trial } from '../support/measure.js'
import { generateCompiled, runNode, workFolder } from '../support/programs.js'

const text = { type: 'string', minLength: 1, maxLength: 100 }
const instant = (seed: number): string => new Date(1_700_000_000_000 + seed * 86_399_123).toISOString()

/** How many fields there are of each kind, their schema, a valid value for a seed, and an invalid one. */
const kinds: [name: string, count: number, schema: object, valid: (seed: number) => unknown, invalid: unknown][] = [
  ['id', 2, { type: 'string', format: 'uuid' }, () => randomUUID(), 'abc'],
  ['at', 2, { type: 'string', format: 'date-time' }, instant, '2031-02-30T00:00:00Z'],
  ['text', 8, text, (seed) => `text number ${seed}`, ''],
  ['count', 4, { type: 'integer', minimum: 0 }, (seed) => seed, 1.5],
  ['amount', 3, { type: 'number', minimum: 0 }, (seed) => seed / 8, -1],
  ['flag', 3, { type: 'boolean' }, (seed) => seed % 2 === 0, 'true'],
  ['state', 2, { type: 'string', enum: ['new', 'paid', 'sent'] }, (seed) => ['new', 'paid', 'sent'][seed % 3], 'lost'],
  ['tags', 1, { type: 'array', items: text }, (seed) => ['a', `tag ${seed}`], [1]],
]
const fields = kinds.flatMap(([name, count, schema, valid, invalid]) =>
  Array.from({ length: count }, (_, index) => ({ name: name + index, schema, valid, invalid })),
)

export async function validation(): Promise<Comparison[]> {
  const folder = workFolder('validation')
  const properties = Object.fromEntries(fields.map(({ name, schema }) => [name, schema]))
  const schema = { type: 'object', required: Object.keys(properties), properties }
  const valid = Array.from({ length: 1000 }, (_, seed) =>
    Object.fromEntries(fields.map((field, index) => [field.name, field.valid(seed + index)])),
  )
  const invalid = fields.map(({ name, invalid }) => ({ ...valid[0], [name]: invalid }))
  writeFileSync(join(folder, 'work.json'), JSON.stringify({ schema, valid, invalid }))
  writeFileSync(join(folder, 'order.json'), JSON.stringify(schema))
  generateCompiled(join(folder, 'order.json'), join(folder, 'api'), ['--from', 'json-schema', '--name', 'Order'])

  const validating =
    (name: string): Trial =>
    () => {
      const { rate, agrees } = JSON.parse(runNode(['peers/validators.mjs', name]).output)
      assert(agrees, `${name} gave a wrong verdict`)
      return { rate: rate / 1e6 }
    }
  const peers = { 'Zod, compiled': validating('zod'), Ajv: validating('ajv'), TypeBox: validating('typebox') }
  const rows = column(await interleave(5, { Tenon: validating('tenon'), ...peers }), 'rate')
  const lead = Math.min(...Object.keys(peers).map((name) => ratio(rows, 'Tenon', name)))
  const targets = [atLeast('rate over the fastest peer', lead, 1)]
  return [{ title: 'Validate 25 fields', unit: 'million/s', better: 'more', rows, targets }]
}
