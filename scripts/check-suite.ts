// Runs the JSON Schema Test Suite through generated validators, and compiles them. Usage: npx tsx scripts/check-suite.ts
import { join } from 'node:path'
import { generateInto, scratch, typeErrors } from '../test/support/typescript.js'
import { conclude } from './support/conclude.js'
import { drafts, type Group, groupsOf } from './support/suite.js'
import { exemptions } from './support/suite-exemptions.js'

type Validate = (value: unknown) => { ok: boolean }

const output = scratch('suite')
const groupIn = new Map<string, string>()
const validators = new Map<string, Promise<Validate>>()
const needed = new Set<unknown>()
const failures: string[] = []
const total = { passed: 0, exempt: 0 }

for (const draft of drafts) {
  const before = { ...total, failed: failures.length }
  for (const group of groupsOf(draft)) {
    for (const test of group.tests) record(`${group.label}: ${test.description}`, await faultOf(group, test))
  }
  const counts = `${total.passed - before.passed} pass, ${total.exempt - before.exempt} exempt`
  console.log(`draft ${draft.name}: ${counts}, ${failures.length - before.failed} fail`)
}
for (const error of typeErrors(output)) failures.push(`${groupIn.get(error.split('/', 1)[0] ?? '')}: ${error}`)
for (const each of exemptions) if (!needed.has(each)) failures.push(`the exemption ${each.tests} is no longer needed`)
conclude('suite', total.passed, failures, total.exempt)

async function faultOf(group: Group, { data, valid }: Group['tests'][number]): Promise<string | undefined> {
  const key = group.formats + JSON.stringify(group.schema)
  const validator = validators.get(key) ?? build(group)
  validators.set(key, validator)
  try {
    return (await validator)(data).ok === valid ? undefined : `should be ${valid ? 'valid' : 'invalid'}`
  } catch (error) {
    return String(error).replace(/\s+/g, ' ').slice(0, 200)
  }
}

async function build({ label, schema, formats }: Group): Promise<Validate> {
  const folder = String(groupIn.size)
  groupIn.set(folder, label)
  const generated = await generateInto(join(output, folder), JSON.stringify(schema), {
    from: 'json-schema',
    name: 'Root',
    formats,
  })
  return (await generated.load('validators')).validateRoot
}

function record(test: string, fault: string | undefined): void {
  const exemption = exemptions.find((each) => each.tests.test(test) && each.fault.test(fault ?? ''))
  if (exemption) needed.add(exemption)
  if (fault === undefined) total.passed++
  else if (exemption) total.exempt++
  else failures.push(`${test}: ${fault}`)
}
