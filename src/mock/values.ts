import type { Json } from '../model/json.js'
import type { Schema } from '../model/schema.js'
import type { Validator } from './load.js'
import { Sampler } from './sampler.js'

const rounds = 120

/** The first example that the validator accepts, or else made-up data that it does. */
export function findValue(
  schema: Schema,
  examples: readonly Json[],
  validate: Validator,
  seed: string,
): Json | undefined {
  const example = examples.find((each) => validate(each).ok)
  if (example !== undefined) return example
  const sampler = new Sampler(schema, seed)
  for (let round = 0; round < rounds; round++) {
    const sample = sampler.sample()
    const result = sample === undefined ? undefined : validate(sample)
    if (result?.ok) return sample
    const paths = result?.issues.map(({ path }) => path) ?? [[]]
    for (const path of new Map(paths.map((each) => [JSON.stringify(each), each])).values()) sampler.refuse(path)
  }
  return undefined
}
