import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { assertedFormat } from '../../src/model/schema.js'
import { sharedPath } from './shared.js'

/** A schema of the JSON Schema Test Suite, with its tests. */
export interface Group {
  /** `<draft>/<file>: <description>` */
  label: string
  schema: boolean | object
  formats: 'assert' | 'ignore'
  tests: { description: string; data: unknown; valid: boolean }[]
}

/** The older drafts' schemas have no `$schema`, so they run both as they are and with one. */
export const drafts = [
  { name: '2020-12', folder: 'draft2020-12' },
  { name: '7', folder: 'draft7', $schema: 'http://json-schema.org/draft-07/schema#' },
  { name: '7-unstated', folder: 'draft7' },
  { name: '4', folder: 'draft4', $schema: 'http://json-schema.org/draft-04/schema#' },
  { name: '4-unstated', folder: 'draft4' },
]

/** The optional tests of behaviour that Tenon promises, apart from formats. */
const optional =
  'anchor dependencies-compatibility dynamicRef ecmascript-regex id no-schema non-bmp-regex refOfUnknownKeyword unknownKeyword'

export function groupsOf({ name, folder, $schema }: (typeof drafts)[number]): Group[] {
  const path = join(sharedPath('json-schema-suite'), folder)
  return filesOf(path).flatMap((file) => {
    const groups: (Group & { description: string })[] = JSON.parse(readFileSync(join(path, file), 'utf8'))
    return groups.map(({ description, schema, tests }): Group => {
      return {
        label: `${name}/${file.replace(/\.json$/, '')}: ${description}`,
        schema: $schema && typeof schema === 'object' ? { $schema, ...schema } : schema,
        formats: file.startsWith('optional/format/') ? 'assert' : 'ignore',
        tests,
      }
    })
  })
}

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
