// Checks that Rust or Go gives the TypeScript validator's verdicts, and that valid values survive decoding and encoding.
// Usage: npx tsx scripts/check-agreement.ts rust|go [suite] [random[=seed]] [<document>...]; the suite if nothing is named.
import { existsSync } from 'node:fs'
import { Random } from '../src/mock/random.js'
import { Sampler } from '../src/mock/sampler.js'
import { isJsonObject, type Json, jsonText } from '../src/model/json.js'
import type { Options } from '../src/options/settings.js'
import { compare, modelOf, randomTrials, type Trial, trialOf } from '../test/support/agreement.js'
import { go } from '../test/support/go.js'
import { rust } from '../test/support/rust-exam.js'
import { conclude } from './support/conclude.js'
import { drafts, groupsOf } from './support/suite.js'

const [lang, ...parts] = process.argv.slice(2)
const language = [rust, go].find((each) => each.lang === lang)
if (!language) throw new Error('name a language: rust or go')

const failures: string[] = []
let passed = 0
const run = async (label: string, trials: Trial[], options: Options = {}): Promise<void> => {
  const { valid, invalid, faults } = await compare(language, `agreement-${lang}`, trials, options)
  console.log(`${label}: ${valid} valid and ${invalid} invalid values, ${faults.length} schemas disagree`)
  passed += trials.reduce((sum, trial) => sum + trial.values.size, 0) - faults.length
  failures.push(...faults.map((fault) => fault.slice(0, 3000)))
}

const documents = parts.filter((part) => existsSync(part))
for (const part of parts.length > 0 ? parts.filter((each) => !documents.includes(each)) : ['suite']) {
  if (part === 'suite') {
    for (const formats of ['ignore', 'assert'] as const)
      await run(`suite, formats ${formats}`, await suiteTrials(formats), { formats })
  } else if (/^random(=\d+)?$/.test(part)) await run(part, await randomTrials(Number(part.split('=')[1] ?? 1), 400))
  else throw new Error(`${part} is neither a check nor a file`)
}
if (documents.length > 0) await run(`${documents.length} documents`, await Promise.all(documents.map(documentTrial)))
conclude(`${lang} agreement`, passed, failures)

/** A schema that cannot be read, such as one with a remote reference, is for check-suite.ts to account for. */
async function suiteTrials(formats: 'assert' | 'ignore'): Promise<Trial[]> {
  const groups = drafts.filter(({ name }) => !name.endsWith('unstated')).flatMap(groupsOf)
  const trials: Trial[] = []
  for (const { label, schema, tests } of groups.filter((group) => group.formats === formats)) {
    const trial = await trialOf(
      label,
      schema,
      tests.map(({ data }) => JSON.stringify(data)),
    )
    if (trial) trials.push(trial)
  }
  return trials
}

/** Made-up values for each named schema, and copies of them with one thing changed. */
async function documentTrial(path: string): Promise<Trial> {
  const schemas = (await modelOf({ input: path }))?.schemas ?? []
  const random = new Random(path)
  const values = schemas.map((schema) => {
    const samples = ['a', 'b'].flatMap((seed) => [new Sampler(schema, seed).sample() ?? null])
    const changed = [...samples, ...samples, ...samples].map((sample) => change(sample, random))
    return [schema, [...samples, ...changed].map(jsonText)] as const
  })
  return { label: path, schemas, values: new Map(values) }
}

function change(value: Json, random: Random): Json {
  if (Array.isArray(value) && value.length > 0 && random.chance(0.8))
    return value.with(0, change(value[0] ?? null, random))
  if (!isJsonObject(value) || Object.keys(value).length === 0 || random.chance(0.1))
    return random.pick<Json>([null, '', 'x', -1, 1.5, true, [], {}])
  const key = random.pick(Object.keys(value))
  const { [key]: member = null, ...others } = value
  return random.chance(0.2) ? others : { ...others, [key]: change(member, random) }
}
