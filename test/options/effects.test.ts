import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { type GenerateOptions, generate } from '../../src/index.js'
import { generateInto, scratch, typeErrors, writeFiles } from '../support/typescript.js'

const shop = `
openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /pets:
    get:
      operationId: list_pets
      tags: [pets]
      responses: { 200: { description: OK, content: { application/json: { schema: { $ref: '#/components/schemas/Pet' } } } } }
    delete: { operationId: listPets, tags: [pets, admin], security: [{ key: [] }], responses: { 204: { description: OK } } }
  /orders:
    post:
      operationId: placeOrder
      tags: [store]
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/order-form' } } } }
      responses: { 204: { description: OK } }
components:
  securitySchemes: { key: { type: http, scheme: bearer } }
  schemas:
    Pet:
      description: An animal for sale.
      required: [name]
      properties:
        name: { type: string }
        coat: { enum: [short, long] }
        legs: { type: integer, default: 4 }
        id: { type: string, format: uuid }
        chip: { type: integer, format: int64 }
        born: { type: string, format: date-time }
        home:
          required: [city]
          properties:
            city: { type: string }
            price: { $ref: '#/components/schemas/Money' }
            rooms: { type: array, items: { properties: { size: { type: number } } } }
    Money: { type: string }
    order-form:
      properties: { email: { type: string }, phone: { type: string }, gift: { type: boolean }, price: { type: number } }
      oneOf: [{ required: [email] }, { required: [phone] }]
      not: { required: [gift, price] }
    Animal:
      oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]
      discriminator: { propertyName: kind }
    Cat: { required: [kind, lives], properties: { kind: { const: cat }, lives: { type: integer } } }
    Dog: { required: [kind], properties: { kind: { const: dog } } }
`
type Options = Partial<GenerateOptions>

const folder = scratch('options')
afterAll(() => expect(typeErrors(folder)).toEqual([]))

/** Generates with the options. `usage` must compile against the result, which is checked for all tests at once. */
async function build(name: string, options: Options, usage = '', document = shop) {
  const output = await generateInto(join(folder, name), document, { only: ['validators'], ...options })
  writeFiles(output.folder, [
    { path: 'usage.ts', content: usage && `import type * as api from './types.js'\n${usage}` },
  ])
  const validators = await output.load('validators')
  const types = output.files.find((file) => file.path === 'types.ts')!.content
  const accepts = (schema: string, value: unknown) => validators[`validate${schema}`](value).ok
  return { ...output, types, accepts }
}

const run = (options: Options) => generate({ input: { text: shop }, ...options })

async function contents(options: Options) {
  const { files } = await run({ only: ['types'], ...options })
  const names = [...files[0]!.content.matchAll(/^export (?:interface|type) (\w+)/gm)].map((match) => match[1]!)
  return {
    operations: names.flatMap((name) => /^(.*)Response$/.exec(name)?.[1] ?? []),
    schemas: names.filter((name) => !/(Request|Response|Ok|Err)$/.test(name)),
  }
}

describe('selection', () => {
  // Two ids collide, so the first operation has a longer name. It keeps it whatever is selected.
  const [list, clear, order] = ['ListPetsGetPets', 'ListPets', 'PlaceOrder']

  test.each<[Options, string[], string[]]>([
    [{ includeTags: ['pets'] }, [list, clear], ['Pet', 'Money']],
    [{ excludeTags: ['admin'] }, [list, order], ['Pet', 'Money', 'OrderForm']],
    [{ includeOperations: ['list_pets'] }, [list], ['Pet', 'Money']],
    [{ includeOperations: ['listPetsGetPets'] }, [list], ['Pet', 'Money']],
    [{ includeTags: ['admin'], includeOperations: ['placeOrder'] }, [clear, order], ['OrderForm']],
    [{ includeTags: ['pets'], excludeOperations: ['list_pets'] }, [clear], []],
    [{ prune: true }, [list, clear, order], ['Pet', 'Money', 'OrderForm']],
    [{ includeOperations: ['placeOrder'], rename: { placeOrder: 'buy', Pet: 'Gone' } }, ['Buy'], ['OrderForm']],
  ])('%j', async (options, operations, schemas) => {
    expect(await contents(options)).toEqual({ operations, schemas })
  })

  test('drops the security schemes that are no longer used', async () => {
    const schemes: string[][] = []
    const spy = {
      name: 'spy',
      apply: (api: any) => void schemes.push(api.securitySchemes.map((each: any) => each.name)),
    }
    for (const tag of ['admin', 'store']) await run({ includeTags: [tag], transforms: [spy] })
    expect(schemes).toEqual([['key'], []])
  })

  test('prune leaves a document without operations whole', async () => {
    const { counts, diagnostics } = await run({ input: { text: '{"a":1}' }, prune: true })
    expect([counts.schemas, diagnostics[0]?.code]).toEqual([1, 'ineffective-option'])
  })
})

test.each<[Options, string, string?]>([
  [{ includeTags: ['Pets'] }, 'unknown-name', 'did you mean pets?'],
  [{ excludeTags: ['users'] }, 'unknown-name', 'the input has pets, admin, store'],
  [{ excludeOperations: ['placeOrdr'] }, 'unknown-name', 'did you mean placeOrder?'],
  [{ includeOperations: ['constructor'] }, 'unknown-name'],
  [{ includeTags: ['admin'], excludeTags: ['pets'] }, 'empty-selection'],
  [{ rename: { Pett: 'A' } }, 'unknown-name', 'did you mean Pet?'],
  [{ rename: { Cat: 'Dog' } }, 'name-conflict'],
  [{ rename: { placeOrder: 'listPets' } }, 'name-conflict'],
  [{ mapSchema: { Mony: 'string' } }, 'unknown-name', 'did you mean Money?'],
  [{ mapSchema: { Money: 'string' }, rename: { Money: 'Cash' } }, 'unknown-name', 'it is renamed to Cash'],
  [{ mapFormat: { uid: 'string' } }, 'ineffective-option', 'did you mean uuid?'],
])('%j is reported', async (options, code, hint) => {
  const { diagnostics } = await run(options)
  expect(diagnostics.filter((each) => !each.file)).toMatchObject([{ code, ...(hint && { hint }) }])
})

describe('types', () => {
  test('rename changes names in code, and nothing on the wire', async () => {
    const usage = "export const a: [api.Dog, api.Order, api.BuyRequest?] = [{ kind: 'cat', lives: 9 }, { email: '' }]"
    const rename = { Cat: 'Dog', Dog: 'Cat', OrderForm: 'Order', placeOrder: 'buy' }
    const { accepts } = await build('rename', { rename }, usage)
    expect([accepts('Animal', { kind: 'cat', lives: 9 }), accepts('Cat', { kind: 'dog' })]).toEqual([true, true])
  })

  test('typePrefix and typeSuffix', async () => {
    const usage = "export const pet: api.ApiPetDto = { name: 'Rex' }"
    const { types } = await build('affixes', { typePrefix: 'Api', typeSuffix: 'Dto' }, usage)
    expect(types).not.toMatch(/\b(Pet|Money)\b/)
  })

  test('mapSchema and mapFormat', async () => {
    const own =
      'export type Cents = `${number}¢`\nexport type Uuid = `${string}-${string}`\nexport type Form = { own?: 1 }'
    writeFiles(folder, [{ path: 'own.ts', content: own }])
    const usage = `import type { Cents, Form, Uuid } from '../own.js'
      export const read = (pet: api.Pet): [Uuid?, Cents?] => (pet.id && pet.home?.price ? [pet.id, pet.home.price] : [])
      export const form = (value: api.OrderForm): Form => value`
    const mapSchema = { Money: '../own.js#Cents', OrderForm: '../own.js#Form' }
    const { accepts } = await build('mapped', { mapSchema, mapFormat: { uuid: '../own.js#Uuid' } }, usage)
    expect(accepts('Pet', { name: 'Rex', id: 'no-uuid' })).toBe(false)
  })

  test('allOptional refuses nothing that was valid, and keeps tags', async () => {
    const usage = "export const all: [api.Pet, api.Pet, api.Animal] = [{}, { home: {} }, { kind: 'cat' }]"
    const { accepts } = await build('optional', { allOptional: true }, usage)
    expect([{}, { home: {} }, { name: 1 }].map((pet) => accepts('Pet', pet))).toEqual([true, true, false])
    const forms = [{}, { email: 'a', gift: true }, { gift: true, price: 1 }]
    expect(forms.map((form) => accepts('OrderForm', form))).toEqual([true, true, false])
    expect([{ kind: 'cat' }, {}].map((cat) => accepts('Cat', cat))).toEqual([true, false])
  })

  test.each([
    [0, [true, true, false]],
    [1, [true, false, false]],
    [2, [false, false, false]],
  ])('inlineDepth %i', async (inlineDepth, verdicts) => {
    const { accepts, types } = await build(`depth-${inlineDepth}`, { inlineDepth })
    const homes = [{ city: 'Oslo', rooms: [{ size: 'large' }] }, { city: 1 }, 'text']
    expect(homes.map((home) => accepts('Pet', { name: 'Rex', home }))).toEqual(verdicts)
    expect([types.includes('city'), types.includes('size')]).toEqual([inlineDepth > 0, inlineDepth > 1])
    expect(accepts('Animal', { kind: 'cat', lives: 'nine' })).toBe(false)
  })

  test('inlineDepth counts the nested objects of a sample', async () => {
    const sample = '[{"user": {"address": {"city": "Oslo"}}}]'
    const { types, accepts } = await build('depth-sample', { inlineDepth: 1, name: 'Order' }, '', sample)
    expect(types.match(/(?<=^export \w+ )\w+/gm)).toEqual(['Order', 'OrderList', 'User'])
    expect([{ city: 1 }, 1].map((address) => accepts('Order', { user: { address } }))).toEqual([true, false])
  })

  test('formats', async () => {
    const { accepts } = await build('formats', { formats: 'ignore' })
    expect(accepts('Pet', { name: 'Rex', id: 'no-uuid' })).toBe(true)
  })

  test('defaults and builders', async () => {
    const { createPet, buildPet } = await (await build('made', { defaults: true, builders: true })).load('types')
    expect(createPet({ name: 'Rex' })).toEqual({ name: 'Rex', legs: 4 })
    expect(buildPet().set('name', 'Rex').set('legs', 3).build()).toEqual({ name: 'Rex', legs: 3 })
  })

  test('int64 and dates', async () => {
    const usage = "export const pet: api.Pet = { name: 'Rex', chip: 1n, born: new Date() }"
    const { types } = await build('exact', { int64: 'bigint', dates: 'date' }, usage)
    expect(types).toContain('chip?: bigint')
  })
})

describe('output', () => {
  const text = async (options: Options) => (await run(options)).files.map((file) => file.content).join('')

  test.each<[Options, RegExp]>([
    [{ docs: false }, /An animal for sale/],
    [{ banner: false }, /DO NOT EDIT/],
    [{ importExtension: 'ts' }, /from '\..*\.js'/],
    [{ importExtension: 'none' }, /from '\..*\.[jt]s'/],
    [{ name: 'Shop' }, /interface Client\b/],
    [{ only: ['types'] }, /function validatePet/],
  ])('%j takes away %s', async (options, pattern) => {
    expect(await text({})).toMatch(pattern)
    expect(await text(options)).toContain('interface Pet')
    expect(await text(options)).not.toMatch(pattern)
  })
})

// That such output compiles is for each target's own tests; here, only that no option is passed over.
describe.each(['rust', 'go'])('in %s', (lang) => {
  const text = async (options: Options) => {
    const { ok, files } = await run({ lang, ...options })
    expect(ok).toBe(true)
    return files.flatMap((file) => (file.path.startsWith('runtime') ? [] : file.content)).join('')
  }
  const own = (name: string) => (lang === 'rust' ? `crate::own::${name}` : `example.com/own#${name}`)
  const rustOnly: [Options, RegExp][] = [
    [{ crate: true, module: 'shop' }, /name = "shop"/],
    [{ derive: ['Hash'] }, /derive\(.*Hash.*\)\]\n(#.*\n)*pub struct Cat /],
    [{ serde: false, only: ['types'] }, /Serialize/],
    [{ lintAllows: false }, /#!\[allow/],
    [{ openEnums: true }, /Unknown\(String\)/],
    [{ traitPerTag: true }, /trait Store/],
  ]

  test.each<[Options, RegExp]>([
    [{ docs: false }, /An animal for sale/],
    [{ banner: false }, /DO NOT EDIT/],
    [{ typePrefix: 'Api', typeSuffix: 'Dto' }, /\bApiPetDto\b/],
    [{ rename: { Pet: 'Companion' } }, /\bCompanion\b/],
    [{ mapSchema: { Money: own('Cents') } }, /own(::|\.)Cents/],
    [{ mapFormat: { uuid: own('Id') } }, /own(::|\.)Id/],
    [{ inlineDepth: 0 }, /city/],
    [{ formats: 'ignore' }, /Option<Uuid>|\.format\(formatUUID/],
    [{ defaults: true }, /Default for Pet |func NewPet\(/],
    [{ builders: true }, /PetBuilder|\(v Pet\) WithName/],
    ...(lang === 'rust' ? rustOnly : [[{ module: 'shop' }, /^package shop$/m] as [Options, RegExp]]),
  ])('%j decides whether there is %s', async (options, pattern) => {
    expect(pattern.test(await text(options))).toBe(!pattern.test(await text({})))
  })
})

test('maxUnionProduct', async () => {
  const codes = async (options: Options) => (await run(options)).diagnostics.map((each) => each.code)
  const union = (...names: string[]) => ({ oneOf: names.map((name) => ({ type: 'object', required: [name] })) })
  const input = {
    document: { $schema: 'https://json-schema.org/draft/2020-12/schema', allOf: [union('a', 'b'), union('c', 'd')] },
  }
  expect(await codes({ input, maxUnionProduct: 4 })).toEqual([])
  expect(await codes({ input, maxUnionProduct: 3 })).toEqual(['union-too-wide'])
})
