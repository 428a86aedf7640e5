// Generates TypeScript from every OpenAPI document in some folders, compiles it, and tries each route of its router.
import { parseArgs } from 'node:util'
import { conclude } from './support/conclude.js'
import { checkDocuments, describeFaults, documentsIn } from './support/documents.js'

const usage = 'usage: npx tsx scripts/check-documents.ts [--generate-only] [--options <json>] <folder or file>...'
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'generate-only': { type: 'boolean' }, options: { type: 'string', default: '{}' } },
})
if (positionals.length === 0) {
  console.error(usage)
  process.exit(2)
}

const files = positionals.flatMap(documentsIn)
const failures: string[] = []
let done = 0
let operations = 0
for await (const outcome of checkDocuments(files, {
  generateOnly: values['generate-only'],
  options: JSON.parse(values.options),
})) {
  operations += outcome.operations
  // A long run shows each failure as it is found, and all of them again at the end.
  if (outcome.faults.length > 0) console.error(failures[failures.push(describeFaults(outcome)) - 1])
  if (++done % 100 === 0) console.error(`${done} of ${files.length}`)
}
console.log(`${operations} operations in ${files.length} documents`)
conclude('documents', files.length - failures.length, failures)
