// Runs the JSON Schema Test Suite through generated validators, and compiles them. Usage: npx tsx scripts/check-suite.ts
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { assertedFormat } from '../src/model/schema.js'
import { generateInto, scratch, typeErrors } from '../test/support/typescript.js'
import { conclude, sharedPath } from './support/shared.js'
import { exemptions } from './support/suite-exemptions.js'

interface Group {
  description: string
  schema: boolean | object
  tests: { description: string; data: unknown; valid: boolean }[]
}

/** The older drafts' schemas have no `$schema`, so they run both as they are and with one. */
const runs = [
  { name: '2020-12', folder: 'draft2020-12' },
  { name: '7', folder: 'draft7', $schema: 'http://json-schema.org/draft-07/schema#' },
  { name: '7-unstated', folder: 'draft7' },
  { name: '4', folder: 'draft4', $schema: 'http://json-schema.org/draft-04/schema#' },
  { name: '4-unstated', folder: 'draft4' },
]

/** The optional tests of behaviour that Tenon promises, apart from formats. */
const optional =
  'anchor dependencies-compatibility dynamicRef ecmascript-regex id no-schema non-bmp-regex refOfUnknownKeyword unknownKeyword'

const suite = sharedPath('json-schema-suite')
const output = scratch('suite')
const groupIn = new Map<string, string>()
const validators = new Map<string, Promise<(value: unknown) => { ok: boolean }>>()
const needed = new Set<unknown>()
const failures: string[] = []
const total = { passed: 0, exempt: 0 }

for (const { name, folder, $schema } of runs) {
  const before = { ...total, failed: failures.length }
  for (const file of filesOf(join(suite, folder))) {
    const groups: Group[] = JSON.parse(readFileSync(join(suite, folder, file), 'utf8'))
    for (const { description, schema, tests } of groups) {
      const label = `${name}/${file.replace(/\.json$/, '')}: ${description}`
      const stated = $schema && typeof schema === 'object' ? { $schema, ...schema } : schema
      const formats = file.startsWith('optional/format/') ? 'assert' : 'ignore'
      for (const test of tests) record(`${label}: ${test.description}`, await faultOf(stated, formats, label, test))
    }
  }
  const counts = `${total.passed - before.passed} pass, ${total.exempt - before.exempt} exempt`
  console.log(`draft ${name}: ${counts}, ${failures.length - before.failed} fail`)
}
for (const error of typeErrors(output)) failures.push(`${groupIn.get(error.split('/', 1)[0] ?? '')}: ${error}`)
for (const each of exemptions) if (!needed.has(each)) failures.push(`the exemption ${each.tests} is no longer needed`)
conclude('suite', total.passed, failures, total.exempt)

function filesOf(folder: string): string[] {
  const formats = readdirSync(join(folder, 'optional/format')).filter((file) =>
    assertedFormat({ format: file.replace(/\.json$/, '') }),
  )
  return [
    ...readdirSync(folder).filter((file) => file.endsWith('.json')),
    ...optional
      .split(' ')
      .map((name) => `optional/${name}.json`)
      .filter((file) => existsSync(join(folder, file))),
    ...formats.map((file) => `optional/format/${file}`),
  ]
}

async function faultOf(
  schema: unknown,
  formats: 'assert' | 'ignore',
  label: string,
  { data, valid }: Group['tests'][number],
): Promise<string | undefined> {
  const text = JSON.stringify(schema)
  const validator = validators.get(formats + text) ?? build(text, formats, label)
  validators.set(formats + text, validator)
  try {
    return (await validator)(data).ok === valid ? undefined : `should be ${valid ? 'valid' : 'invalid'}`
  } catch (error) {
    return String(error).replace(/\s+/g, ' ').slice(0, 200)
  }
}

async function build(
  text: string,
  formats: 'assert' | 'ignore',
  label: string,
): Promise<(value: unknown) => { ok: boolean }> {
  const folder = String(groupIn.size)
  groupIn.set(folder, label)
  const generated = await generateInto(join(output, folder), text, { from: 'json-schema', name: 'Root', formats })
  return (await generated.load('validators')).validateRoot
}

function record(test: string, fault: string | undefined): void {
  const exemption = exemptions.find((each) => each.tests.test(test) && each.fault.test(fault ?? ''))
  if (exemption) needed.add(exemption)
  if (fault === undefined) total.passed++
  else if (exemption) total.exempt++
  else failures.push(`${test}: ${fault}`)
}
