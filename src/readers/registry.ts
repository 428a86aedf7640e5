import type { Reader, Source } from '../extension.js'
import { InputError } from '../model/diagnostic.js'
import { didYouMean } from '../model/suggest.js'
import { jsonSchemaReader } from './json-schema/index.js'
import { markdownReader } from './markdown/index.js'
import { openApiReader } from './openapi/index.js'
import { sampleReader } from './sample/index.js'
import { sqlReader } from './sql/index.js'

/** From the most particular to the least: OpenAPI is first, and as any data can be a sample, that reader is last. */
const builtIn: readonly Reader[] = [openApiReader, jsonSchemaReader, sqlReader, markdownReader, sampleReader]

/** The reader that `--from` names, else the first that knows the content. */
export async function chooseReader(
  source: Source,
  from: string | undefined,
  custom: readonly Reader[] = [],
): Promise<Reader> {
  // A custom reader with a built-in's name takes its place in the order; the others go first.
  const standard = builtIn.map((reader) => custom.find(({ name }) => name === reader.name) ?? reader)
  const added = custom.filter((reader) => !standard.includes(reader))
  const readers = [...added, ...standard]
  const names = [...new Set(readers.map((reader) => reader.name))]
  if (from !== undefined) {
    const named = readers.find((reader) => reader.name === from)
    if (named) return named
    throw new InputError({
      code: 'invalid-option',
      message: `there is no input format ${from}`,
      hint: didYouMean(from, names) ?? `the formats are ${names.join(', ')}`,
    })
  }
  // An OpenAPI document says what it is, which counts for more than the name of its file.
  const order = new Set([
    ...claimantsFirst(added, source),
    ...standard.slice(0, 1),
    ...claimantsFirst(standard, source),
  ])
  for (const reader of order) if (reader.detect(source)) return reader
  // If the text is broken JSON or YAML, where it breaks is the better message.
  source.data()
  throw new InputError({
    code: 'unknown-format',
    message: `cannot tell the format of ${source.name}`,
    hint: `name it with --from, as one of ${names.join(', ')}`,
  })
}

function claimantsFirst(readers: readonly Reader[], source: Source): Reader[] {
  const name = source.name.toLowerCase().replace(/(\.gz)?(\?.*)?$/, '')
  return [...readers.filter((reader) => reader.extensions.some((extension) => name.endsWith(extension))), ...readers]
}
