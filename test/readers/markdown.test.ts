import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readText } from '../support/readers.js'

const shop = readFileSync(new URL('../fixtures/markdown/shop.md', import.meta.url), 'utf8')
const read = (text: string, options = {}) => readText(text, 'model.md', options)
const table = (header: string, ...rows: string[]) =>
  [header, header.replace(/[^|]+/g, '---'), ...rows].map((row) => `| ${row} |\n`).join('')

test('a document of several tables', async () => {
  const { types, schemas, property, findings } = await read(shop)
  expect(findings).toEqual([])
  expect(types).toEqual({
    Customer: {
      id: 'string:uuid',
      email: 'string:email',
      'tier?': '"free" | "pro" = "free"',
      addresses: '[Address]',
      'tags?': '[string] = []',
      'visits?': 'integer = 0',
      'joined?': 'string:date-time',
      referrer: 'Customer | null',
    },
    Address: { street: 'string maxLength 80', country: 'string', 'unit?': 'string' },
    'Sales order': {
      number: 'integer:int64',
      status: 'Order status',
      channel: '"web" | "phone" | "in-store"',
      lines: '[{"sku":"string","quantity?":"integer"}]',
      prices: '{number}',
      'gift?': 'boolean',
    },
    'Order status': '"open" | "paid"',
  })
  expect(schemas.Customer.description).toBe('Someone who buys.')
  expect(property('Customer', 'email').description).toBe('Where receipts go.\nNever shown.')
  expect(property('Customer', 'joined').description).toBe('Default: the current time')
  expect(property('Customer', 'visits').deprecated).toBe(true)
  expect((await readText(shop, 'piped')).types).toEqual(types)
})

test.each([
  ['`string[][]`', '[[string]]'],
  ['Array<Pet>', '[Pet]'],
  ['Array&lt;Array&lt;int&gt;&gt;', '[[integer]]'],
  ['List\\<String\\>', '[string]'],
  ['[]Pet', '[Pet]'],
  ['[Pet]', '[Pet]'],
  ['list of pets', '[Pet]'],
  ['array of [animals](#pet)', '[Pet]'],
  ['array of [animal](/docs/model#pet-object) objects', '[Pet]'],
  ['Pet object', 'Pet'],
  ['object (Pet)', 'Pet'],
  ['(string \\| number)[]', '[string | number]'],
  ['string or null', 'string | null'],
  ['string, nullable', 'string | null'],
  ['Pet \\| string \\| null', 'Pet | string | null'],
  ['Record<string, Pet[]>', '{[Pet]}'],
  ['map[string]bool', '{boolean}'],
  ["'a, b' \\| 'c'", '"a, b" | "c"'],
  ['`open`, `closed`, `list`', '"open" | "closed" | "list"'],
  ['draft \\| sent \\| null', '"draft" | "sent" | null'],
  ['1 \\| 2', '1 | 2'],
  ['enum: Red, Green', '"Red" | "Green"'],
  ['Enum[a, b]', '"a" | "b"'],
  ['enum(a, b)[]', '["a" | "b"]'],
  ['one of `a` or `b`', '"a" | "b"'],
  ['string (enum: 1, 2)', '"1" | "2"'],
  ['string (asc, desc)', '"asc" | "desc"'],
  ['string<date-time>', 'string:date-time'],
  ['integer($int64)', 'integer:int64'],
  ['integer (cents)', 'integer'],
  ['decimal(10, 2)', 'number'],
  ['**Boolean**', 'boolean'],
  ['readonly Pet[]', '[Pet]'],
  ['ISO 8601 date', 'string:date'],
  ['Date/Time', 'string:date-time'],
  ['date', 'string:date'],
  ['Date', 'string:date | string:date-time'],
  ['string (Date)', 'string:date'],
  ['{ name: string; pet?: Pet }', { name: 'string', 'pet?': 'Pet' }],
])('the type %s', async (type, expected) => {
  const { types, findings } = await read(
    `# A\n${table('Name | Type', `x | ${type}`)}\n# Pet\n${table('Name | Type', 'id | int')}`,
  )
  expect([types.A.x, findings]).toEqual([expected, []])
})

test.each([
  [table('Name | Type', 'a | int', 'b? | int', 'c | int?', 'd | int (optional)'), 'a b? c? d?'],
  [table('Name | Type', 'a | int', 'b | int \\| undefined', '~~c~~ | int'), 'a b? c'],
  [table('Name | Type', 'a* | int', 'b | int', 'c | int, required'), 'a b? c'],
  [table('Type | Key | Default', 'int | a | —', 'int | b | 5'), 'a b?'],
  [table('Field | Type | Required scope', 'a | int | email', 'b? \\* | int | email'), 'a b?'],
  [table('Attribute | Data Type | Required/Optional', 'a | int | Required', 'b | int | Optional'), 'a b?'],
  [table('Parameter | Type | Mandatory?', 'a | int | ✅', 'b | int | ❌', 'c | int | required if b'), 'a b? c?'],
  [table('Column | Type | Notes', 'a | int | **Required.** Soon', 'b | int | Required for tax'), 'a b?'],
  [table('Name | Field | Type', 'The A | a | int', '**More** | |', 'The B | __proto__ | int'), 'a __proto__'],
])('which fields are required in\n%s', async (text, keys) => {
  const { types, findings } = await read(`# A\n${text}`)
  expect([Object.keys(types.A).join(' '), findings]).toEqual([keys, []])
})

test('columns for null, values and format', async () => {
  const text = table(
    'Field | Type | Null | Allowed values | Format',
    'a | string | YES | `x`, `y` |',
    'b | enum | NO | p / q |',
    'c | string | | any text | uuid',
    'd | int | | 1, 2, ..., 9 |',
    'e | int[] | | 1, 2 |',
  )
  expect((await read(`# A\n${text}`)).types.A).toEqual({
    a: '"x" | "y" | null',
    b: '"p" | "q"',
    c: 'string:uuid',
    d: 'integer',
    e: '[1 | 2]',
  })
})

test('tables without a heading of their own', async () => {
  const fields = table('Name | Type', 'a | int')
  const { types } = await read(
    `${fields}\n# Login\n${fields}\n**Response**\n\n${fields}\n## Body\n${fields}\n# Logout\n## Body\n${fields}`,
    { name: 'Top' },
  )
  expect(Object.keys(types)).toEqual(['Top', 'Login', 'Login Response', 'Body', 'Logout Body'])
})

test('a heading is found without its emoji, and "Members" beside other types is one of them', async () => {
  const { types, findings } = await read(
    `# Model\n## 📝 Post\n${table('Name | Type', 'id | int')}\n## Members\n${table('Name | Type', 'posts | Post[]')}`,
  )
  expect([types.Members, findings]).toEqual([{ posts: '[📝 Post]' }, []])
  const alone = await read(`# Point\n## Members\n${table('Name | Type', 'x | int')}`)
  expect(alone.types).toEqual({ Point: { x: 'integer' } })
})

describe('mistakes', () => {
  test.each([
    ['a | strng | yes', 'markdown-unknown-type 4:7'],
    ['a | string \\| nubmer | yes', 'markdown-unknown-type 4:7'],
    ['a | int | perhaps', 'markdown-unclear-cell 4:13'],
    ['a | int | yes |\n| a | int | no', 'markdown-duplicate-field 5:3'],
    ['| int | yes', 'markdown-unnamed-field 4:5'],
    ['a | int | yes | more', 'markdown-extra-cells 4:19'],
  ])('%j gets a warning', async (row, finding) => {
    expect(await read(`# A\n${table('Name | Type | Required', row)}`)).toMatchObject({ ok: true, findings: [finding] })
  })

  test('a document without such a table is refused', async () => {
    expect(await read(`# A\n\n${table('Name | Age', 'Ann | 3')}`)).toMatchObject({
      ok: false,
      findings: ['no-types 3:1'],
    })
  })

  test('no cell crashes the reader', async () => {
    const words = [
      ...'[]<>(){},?/"`*. ',
      '\\|',
      'A',
      'enum',
      'Array',
      'Map',
      'string',
      'int',
      'null',
      ' or ',
      ' of ',
      '1',
      'optional',
    ]
    const cell = fc.string({ unit: fc.constantFrom(...words), maxLength: 8 })
    const rows = fc.array(
      fc.tuple(cell, cell, cell, cell).map((cells) => cells.join(' | ')),
      { maxLength: 5 },
    )
    const property = fc.asyncProperty(
      rows,
      async (each) => (await read(`# A\n${table('Name | Type | Default | Values', ...each)}`)).ok,
    )
    await fc.assert(property, { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 150) })
  })
})

describe('tables in HTML', () => {
  const header = '<tr><th>Name</th><th>Type</th><th>Description</th></tr>'

  test('are read as pipe tables are, and refer to those', async () => {
    const { types, property, schemas, findings } = await read(`## Pet

For sale.

<TABLE class="a > b">
  <caption>Fields</caption>
  <thead><tr><th colspan="3">A pet</th></tr>${header}</thead>
  <!-- <tr><td>gone</td><td>int</td></tr> -->
  <tr><td><code>tags</code></td><td>Array&lt;string&gt;</td><td><p>One.</p><p>Two.</p></td></tr>
  <tr><td>width<td rowspan=2>int<td>-
  <tr><td><del>height</del><td>In cm.
  <tr><td colspan="3">People</td></tr>
<tr><td>owner?</td><td><a href="#owner">Owner</a></td><td>

Shown in a \`<td>\`.

</td></tr>
</TABLE>

## Owner
${table('Name | Type', 'pet | Pet')}`)
    expect(findings).toEqual([])
    expect(types).toEqual({
      Pet: { tags: '[string]', width: 'integer', height: 'integer', 'owner?': 'Owner' },
      Owner: { pet: 'Pet' },
    })
    expect(['tags', 'width', 'height', 'owner'].map((key) => property('Pet', key).description)).toEqual([
      'One.\nTwo.',
      undefined,
      'In cm.',
      'Shown in a `<td>`.',
    ])
    expect([schemas.Pet.description, property('Pet', 'height').deprecated]).toEqual(['For sale.', true])
  })

  test('warnings have the place of the cell', async () => {
    const { findings } = await read(`# A\n<table>${header}\n<tr><td>a</td><td> strng</td></tr></table>`)
    expect(findings).toEqual(['markdown-unknown-type 3:20'])
  })

  test('one that is nested, or never closed, is read; one in code is not', async () => {
    const open = (field: string) => `<table>${header}<tr><td>${field}</td><td>int</td></tr>`
    const { types } = await read(
      `# A\n<table><tr><td>${open('a')}</table></td></tr></table>\n\n# B\n${open('b')}\n\n# C\n${open('c')}</table>\n\n# D\n~~~html\n${open('d')}\n~~~`,
    )
    expect(types).toEqual({ A: { a: 'integer' }, B: { b: 'integer' }, C: { c: 'integer' } })
  })

  test("a heading's name goes to its pipe table", async () => {
    const html = `<table>${header}<tr><td>b</td><td>int</td></tr></table>`
    const { types } = await read(`# Top\n## A\n${html}\n\n${table('Name | Type', 'a | int')}`)
    expect(types).toEqual({ A: { a: 'integer' }, 'Top A': { b: 'integer' } })
  })
})
