import assert from 'node:assert'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { runNode } from './programs.js'

const methods = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace']

export type Operation = [method: string, path: string]

export function operationsOf(paths: Record<string, object>): Operation[] {
  return Object.entries(paths).flatMap(([path, item]) =>
    methods.filter((method) => method in item).map((method): Operation => [method, path]),
  )
}

/** One for each match of a pattern with the groups `method` and `path`. A method left out is GET, as for `fetch`. */
const matching =
  (pattern: RegExp) =>
  (code: string): Operation[] =>
    Array.from(code.matchAll(pattern), ({ groups }) => [groups?.['method'] ?? 'get', groups?.['path'] ?? ''])

/** For each generator, the files that hold the operations, and how to read them. A misreading fails the check. */
const readers = {
  Tenon: {
    'client.ts': matching(/^ +method: '(?<method>\w+)',\n(?: +server: .*\n)? +path: ['`](?<path>.*)['`],$/gm),
    'server.ts': matching(/^ {2}\w+: \{\s+method: '(?<method>\w+)',\s+path: '(?<path>.*?)'/gm),
  },
  oazapfts: {
    'api.ts': matching(/\([`"](?<path>\/.*?)(?:\$\{QS[^`]*)?[`"], .*\n +\.\.\.opts(?:,\n +method: "(?<method>\w+)")?/g),
  },
  'openapi-typescript': {
    'api.ts': (code) =>
      Array.from(code.matchAll(/^ {4}"(\/.*?)": \{$(.*?)^ {4}\};$/gms)).flatMap(([, path = '', item = '']) =>
        methods.filter((method) => item.includes(`\n        ${method}: `)).map((method): Operation => [method, path]),
      ),
  },
  'hey-api with Zod': {
    'sdk.gen.ts': matching(/\?\? client\)\.(?<method>\w+)<.*?\burl: '(?<path>.*?)'/gs),
  },
  orval: {
    'api.ts': matching(/`(?<path>\/[^`?]*)`\n\}.*?method: '(?<method>\w+)'/gs),
  },
} satisfies Record<string, Record<string, (code: string) => Operation[]>>

export type Generator = keyof typeof readers

/** Fails unless the output has each of these operations and no other. */
export function checkOperations(generator: Generator, folder: string, operations: Operation[]): void {
  const expected = new Set(operations.map(spelled))
  for (const [file, read] of Object.entries(readers[generator])) {
    const found = new Set(read(readFileSync(join(folder, file), 'utf8')).map(spelled))
    const missing = [...expected].filter((operation) => !found.has(operation))
    const extra = [...found].filter((operation) => !expected.has(operation))
    const difference = JSON.stringify({ missing, extra }, null, 2)
    assert.ok(missing.length + extra.length === 0, `${generator}'s ${file} differs from the document: ${difference}`)
  }
}

/** The same for `{pet_id}` in a document and for a template literal's expression whose last word is `petId`. */
function spelled([method, path]: Operation): string {
  const parameter = (_: string, name: string): string => `{${name.replaceAll('_', '').toLowerCase()}}`
  return `${method.toUpperCase()} ${path.replace(/\$?\{[^}]*?(\w+)[^\w}]*\}/g, parameter)}`
}

/** Large schemas of GitHub's on which the peers agree. On many others they differ among themselves. */
const schemas = [
  'app-permissions',
  'branch-restriction-policy',
  'commit',
  'environment',
  'file-commit',
  'installation',
  'organization-full',
  'release',
  'repo-search-result-item',
  'simple-repository',
  'simple-user',
  'team',
]

/** Has the type checker show that all give those schemas the same type. It writes into the folders. */
export function checkGitHubTypes(folderOf: (generator: Generator) => string): void {
  const load = (generator: Generator, name: string): string => {
    const file = join(folderOf(generator), name)
    // Errors elsewhere in an output are not the question here, and oazapfts' has some.
    writeFileSync(file, `// @ts-nocheck\n${readFileSync(file, 'utf8')}`)
    return JSON.stringify(file.replace(/\.ts$/, '.js'))
  }
  const claims = schemas.flatMap((schema) => {
    const name = schema.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase())
    const peers = [`oazapfts.${name}`, `heyApi.${name}`, `components['schemas']['${schema}']`]
    return peers.map((peer) => `true satisfies Same<tenon.${name}, ${peer}>`)
  })
  const file = join(folderOf('Tenon'), 'agreement.ts')
  writeFileSync(
    file,
    `import type * as tenon from ${load('Tenon', 'types.ts')}
import type * as oazapfts from ${load('oazapfts', 'api.ts')}
import type * as heyApi from ${load('hey-api with Zod', 'types.gen.ts')}
import type { components } from ${load('openapi-typescript', 'api.ts')}
// Assignability alone overlooks \`any\` and a missing optional property.
type Full<T> = 0 extends 1 & T ? 'any' : T extends object ? { [Key in keyof T]-?: Full<T[Key]> } : T
type Same<A, B> = [A, B, Full<A>, Full<B>] extends [B, A, Full<B>, Full<A>] ? true : false
${claims.join('\n')}\n`,
  )
  const flags = ['--ignoreConfig', '--strict', '--noEmit', '--skipLibCheck', '--pretty', '--module', 'preserve']
  runNode(['../node_modules/typescript/bin/tsc', ...flags, file])
}
