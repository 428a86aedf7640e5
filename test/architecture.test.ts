import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { root } from './support/typescript.js'

/** The parts of src/, from the bottom up. Each may import only from the layers before its own. */
const layers = [
  ['model'],
  ['options'],
  ['extension'],
  ['diagnostics'],
  ['load', 'readers', 'transforms', 'targets'],
  ['generate'],
  ['config'],
  ['index', 'output'],
  ['jobs'],
  ['mock', 'scaffold', 'plugins'],
  ['cli'],
]
const mayTouchTheWorld = ['load', 'output', 'jobs', 'mock', 'scaffold', 'plugins', 'cli']
/** One format or language may use another's folder only here. */
const sharing = ['readers/openapi > readers/json-schema']

const partOf = (path: string) => path.split(/[/.]/)[0]!
const layerOf = (path: string) => layers.findIndex((layer) => layer.includes(partOf(path)))
const familyOf = (path: string) => /^(?:readers|targets)\/(?!shared\/)[^/]+(?=\/)/.exec(path)?.[0]

function isAllowed(from: string, to: string): boolean {
  if (partOf(from) !== partOf(to)) return layerOf(to) >= 0 && layerOf(to) < layerOf(from)
  const [own, other] = [familyOf(from), familyOf(to)]
  return !other || own === other || from.endsWith('/registry.ts') || sharing.includes(`${own} > ${other}`)
}

const imports = readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts') && !path.endsWith('runtime-sources.ts'))
  .flatMap((path) => {
    // Text that is written into other projects has imports too.
    const code = readFileSync(join(root, 'src', path), 'utf8')
      .replace(/^\s*(\/\/|\/?\*).*$/gm, '')
      .replace(/`(?:[^`\\]|\\.)*`/gs, '')
    const found = code.matchAll(/^(?:import|export|\}).* from '([^']+)'$|\bimport\('([^']+)'\)/gm)
    return [...found].map((match) => ({ path, specifier: (match[1] ?? match[2])! }))
  })

test('imports point one way', () => {
  const local = imports.filter(({ specifier }) => specifier.startsWith('.'))
  const wrong = local.filter(({ path, specifier }) => !isAllowed(path, posix.join(posix.dirname(path), specifier)))
  expect(local.length).toBeGreaterThan(500)
  expect(wrong).toEqual([])
})

test('only the edges touch the disk or the network', () => {
  const touching = imports.filter(({ specifier }) => /^node:(fs|http|https|net|child_process)\b/.test(specifier))
  expect(touching.length).toBeGreaterThan(0)
  expect(touching.filter(({ path }) => !mayTouchTheWorld.includes(partOf(path)))).toEqual([])
})
