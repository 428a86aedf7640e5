import type { Context, Source } from '../../extension.js'
import { type Api, createApi } from '../../model/api.js'
import type { Schema, SchemaName } from '../../model/schema.js'
import { wordsOf } from '../../model/words.js'
import { singular, stemOf } from '../names.js'
import { builtInDetectors } from './formats.js'
import { wholeNumbersWithFractions } from './fractions.js'
import type { FormatDetector } from './index.js'
import { nameRecords } from './naming.js'
import { SchemaBuilder } from './schemas.js'
import { Observer, Summary } from './summary.js'

/** Last words of a name that can stand for a whole array, though they are not plurals. */
const collective = /^(?:root|list|array|collection|response|result|payload|body|data|document|sample)$/i

/** Merges every document of the source into one root type, and gives the records within it types of their own. */
export function readSamples(source: Source, context: Context, detectors: readonly FormatDetector[]): Api {
  const observer = new Observer([...detectors, ...builtInDetectors], wholeNumbersWithFractions(source.text))
  const summary = new Summary()
  for (const sample of source.documents()) observer.observe(sample, summary)

  const name = rootName(source, context.settings.name, summary)
  const builder = new SchemaBuilder(source, context)
  const elements = namesOneRecord(name.text) ? onlyRecords(summary) : undefined
  const { schema } = builder.infer(elements ?? summary, { name: name.text })
  const root = schema.ref && !schema.nullable ? schema.ref : schema
  Object.assign(root, { name, origin: { source, at: 0 } })
  builder.records.delete(root)

  const list: Schema = {
    name: { text: `${name.text}List`, derived: true },
    types: ['array'],
    array: { items: { ref: root } },
  }
  const roots = elements ? [root, list] : [root]
  nameRecords(builder.records, roots)
  return createApi({ schemas: [...roots, ...builder.records.keys()] })
}

/** The elements, if the input is one array and holds nothing but objects. */
function onlyRecords({ count, items }: Summary): Summary | undefined {
  return count === 1 && items?.objects?.count === items?.count ? items : undefined
}

function rootName(source: Source, given: string | undefined, { count }: Summary): SchemaName {
  if (given) return { text: given }
  const stem = stemOf(source) ?? 'Root'
  // Each line of events.jsonl is an event.
  const areMany = count > 1 || /\.(?:jsonl|ndjson)\b/i.test(source.name)
  return { text: areMany ? singular(stem) : stem, derived: true }
}

/** Whoever says `--name User` of an array of objects means one of them. `Users` and `UserList` mean the array. */
function namesOneRecord(name: string): boolean {
  return singular(name) === name && !collective.test(wordsOf(name).at(-1) ?? '')
}
