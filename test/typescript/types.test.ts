import { join } from 'node:path'
import { expect, test } from 'vitest'
import { generateInto, scratch, typeErrors, writeFiles } from '../support/typescript.js'
import { object, ref, string } from './schemas.js'

const folder = scratch('types')
const done = { responses: { 204: { description: 'Done' } } }

/** `use` is compiled against the output by the last test; there, a line that must not compile is marked as such. */
async function typesOf(name: string, schemas: object, { use = '', paths = {}, ...options }: any = {}) {
  const document = { openapi: '3.1.0', info: { title: name, version: '1' }, paths, components: { schemas } }
  const output = await generateInto(join(folder, name), document, { only: ['types'], ...options })
  if (use) writeFiles(output.folder, [{ path: 'use.ts', content: `import * as t from './types.js'\n${use}` }])
  const text = output.files[0]!.content
  return {
    ...output,
    text,
    declared: [...text.matchAll(/^export (?:type|interface) (\S+)/gm)].map((match) => match[1]),
  }
}

test('descriptions, constraints and deprecation are doc comments', async () => {
  const age = { type: 'integer', description: 'In years.\n@ts-ignore */', minimum: 0, default: 1, deprecated: true }
  const { text } = await typesOf('docs', { Pet: object({ age }) })
  expect(text).toContain(
    [
      '  /**',
      '   * In years.',
      '   * \\@\\ts-ignore *\\/',
      '   * @minimum 0',
      '   * @default 1',
      '   * @deprecated',
      '   */',
      '  age?: number',
    ].join('\n'),
  )
  expect((await typesOf('no-docs', { Pet: object({ age }) }, { docs: false, banner: false })).text).toBe(
    'export interface Pet {\n  age?: number\n}\n',
  )
})

test('a property that recurs is printed as each place declares it', async () => {
  const variants = [
    string,
    { type: 'integer' },
    { type: ['string', 'null'] },
    { enum: ['a'] },
    { enum: ['b'] },
    ref('Named'),
    ...[{ format: 'uri' }, { description: 'A' }, { title: 'B' }, { default: 'c' }].map((more) => ({
      ...string,
      ...more,
    })),
    ...['deprecated', 'readOnly', 'writeOnly'].map((flag) => ({ ...string, [flag]: true })),
    { ...string, minLength: 1 },
  ]
  const holders = [...variants.map((id) => object({ id })), object({ id: string }, ['id'])]
  const schemas = Object.fromEntries([...holders, ...holders].map((holder, index) => [`Holder${index}`, holder]))
  const { text } = await typesOf('recurring', { ...schemas, Named: string })
  const bodies = Array.from(text.matchAll(/^export interface Holder\d+ (\{.*?^\})/gms), (match) => match[1])
  expect(new Set(bodies).size).toBe(holders.length)
  expect(bodies.slice(holders.length)).toEqual(bodies.slice(0, holders.length))
})

test('the values of string enums are there at run time', async () => {
  const schemas = { Size: { enum: ['s', 'm'] }, Pet: object({ status: { type: 'string', enum: ['in', 'out'] } }) }
  const { load } = await typesOf('enums', schemas, { use: 'export const sizes: readonly t.Size[] = t.SizeValues' })
  expect({ ...(await load('types')) }).toEqual({ SizeValues: ['s', 'm'], PetStatusValues: ['in', 'out'] })
})

test('inheritance is kept, and a tag narrows', async () => {
  const { text } = await typesOf(
    'inheritance',
    {
      Base: object({ kind: string }, ['kind']),
      Cat: { allOf: [ref('Base'), object({ lives: { type: 'integer' } }, ['lives'])] },
      Dog: { allOf: [ref('Base'), object({ bark: string })] },
      Pet: { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
    },
    { use: "export const lives = (pet: t.Pet): number => (pet.kind === 'Cat' ? pet.lives : 1)" },
  )
  expect(text).toContain('export interface Cat extends Base {\n  lives: number\n}')
})

test('merging recursive schemas ends, with a name where one is needed', async () => {
  const schemas = {
    Ping: object({ next: ref('Ping'), ping: string }, ['ping']),
    Pong: object({ next: ref('Pong'), pong: string }, ['pong']),
    Both: { allOf: [ref('Ping'), ref('Pong')] },
  }
  const use = 'export const deep = (both: t.Both): string | undefined => both.next?.next?.next?.pong'
  expect((await typesOf('merge', schemas, { use })).declared).toEqual(['Ping', 'Pong', 'Both', 'BothNextNext'])
})

test('authors win a collision, and the others give way by context', async () => {
  const schemas = { 'stock.item': string, stock_item: string, StockItem: string, GetPetRequest: string }
  const paths = { '/pets': { get: { operationId: 'getPet', ...done } } }
  const { declared } = await typesOf('collisions', schemas, { paths })
  expect(declared.slice(0, 4)).toEqual(['StockDotItem', 'StockUnderscoreItem', 'StockItem', 'GetPetRequest'])
  expect(declared).toContain('GetPetOperationRequest')
})

test('a second type appears only where a direction differs', async () => {
  const content = (name: string) => ({ content: { 'application/json': { schema: ref(name) } } })
  const both = (name: string) => ({
    requestBody: content(name),
    responses: { 200: { description: 'Done', ...content(name) } },
  })
  const schemas = {
    Pet: object({ id: { ...string, readOnly: true }, name: string }, ['id']),
    Toy: object({ name: string }),
  }
  const { declared } = await typesOf('directions', schemas, { paths: { '/': { put: both('Pet'), post: both('Toy') } } })
  expect(declared.filter((name) => /^(Pet|Toy)/.test(name!))).toEqual(['Pet', 'PetInput', 'Toy'])
})

test('unions that multiply too far are left out of the type, with a warning', async () => {
  const choice = (n: number) => ({ oneOf: ['a', 'b', 'c'].map((name) => object({ [name + n]: string }, [name + n])) })
  const schemas = {
    Wide: { allOf: [object({ id: string }, ['id']), ...Array.from({ length: 20 }, (_, n) => choice(n))] },
  }
  const { text, diagnostics } = await typesOf('wide', schemas)
  expect(diagnostics.map((each) => each.code)).toEqual(['union-too-wide'])
  expect(text).toContain('export interface Wide {\n  id: string\n  [key: string]: unknown\n}')
})

test('recursive schemas that merge in every combination are cut short, with a warning', async () => {
  const count = 14
  const moves = { x: (n: number) => (n + 1) % count, y: (n: number) => (n < 2 ? 1 - n : n) }
  const part = (n: number) => object({ x: ref(`A${moves.x(n)}`), y: ref(`A${moves.y(n)}`), [`own${n}`]: string })
  const parts = Object.fromEntries(Array.from({ length: count }, (_, n) => [`A${n}`, part(n)]))
  const schemas = {
    ...parts,
    Half: {
      allOf: Object.keys(parts)
        .slice(0, count / 2)
        .map(ref),
    },
  }
  const { text, diagnostics } = await typesOf('subsets', schemas, { maxUnionProduct: 8 })
  expect(diagnostics.map((each) => each.code)).toEqual(['union-too-wide'])
  expect(text.length).toBeLessThan(100_000)
})

test("a pattern that backtracks without end on a property's name does not stop generation", async () => {
  const name = `${'a'.repeat(60)}!`
  const schemas = { Slow: { ...object({ [name]: string }), patternProperties: { '^(a+)+$': { type: 'integer' } } } }
  expect((await typesOf('backtracking', schemas)).text).toContain(`'${name}'?: string`)
})

test('constructors and builders start from the defaults and demand the rest', async () => {
  const properties = {
    name: string,
    tags: { type: 'array', items: string, default: ['new'] },
    size: { type: 'integer', default: 1 },
  }
  const use = `export const pets: t.Pet[] = [t.createPet({ name: 'Rex' }), t.buildPet().set('name', 'Rex').build()]
// @ts-expect-error
t.createPet({})
// @ts-expect-error
t.buildPet().set('size', 2).build()`
  const { load } = await typesOf(
    'constructors',
    {
      Pet: object(properties, ['name', 'size']),
      Odd: object({ constructor: string, size: properties.size }, ['constructor']),
      Empty: { type: 'object', additionalProperties: false },
    },
    { defaults: true, builders: true, use },
  )
  const { createPet, buildPet } = await load('types')
  expect(createPet({ name: 'Rex', size: 2 })).toEqual({ name: 'Rex', tags: ['new'], size: 2 })
  expect(buildPet().set('name', 'Rex').build()).toEqual({ name: 'Rex', tags: ['new'], size: 1 })
})

test('all of the above compiles, as does its use', () => {
  expect(typeErrors(folder)).toEqual([])
})
