import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { CORE_SCHEMA, load } from 'js-yaml'
import { beforeAll, expect, test } from 'vitest'
import { parseExactJson } from '../../runtime/typescript/wire/json.js'
import { generate } from '../../src/generate.js'
import { type Json, jsonKey } from '../../src/model/json.js'
import { typeCase } from '../../src/targets/shared/type-names.js'
import { hostileDocument, hostileTexts } from '../limits/hostile-document.js'
import { compare, randomTrials } from '../support/agreement.js'
import { cases } from '../support/cases.js'
import { type Answer, filesFor, type Language, type Paper, survives } from '../support/exam.js'

interface Expectation {
  valid?: string[]
  changed?: Record<string, string>
  invalid?: string[]
  issues?: Record<string, string>
}

/** Unlike `JSON.parse`, this keeps every digit of an integer. */
const parse = (text: string): Json => parseExactJson(text) as Json
const traps: any = load(readFileSync(new URL('traps.yaml', import.meta.url), 'utf8'), { schema: CORE_SCHEMA })

/** A long allOf, in which a pattern binds the properties that are declared both before and after it. */
const layers = Array.from({ length: 20 }, (_, index) => ({ properties: { [`p${index}`]: { type: 'integer' } } }))
traps.schemas.Layered = {
  type: 'object',
  allOf: [
    ...layers.slice(0, 10),
    { patternProperties: { '^p1': { maximum: 5 } } },
    ...layers.slice(10),
    { properties: { p0: { minimum: 1 } } },
  ],
}

const header = { openapi: '3.1.0', info: { title: '', version: '' } }

const overlap = (innermost: string) => `${'{"a":1,"next":'.repeat(60)}${innermost}${'}'.repeat(60)}`
const counted = (groups: number, tail: number) => JSON.stringify('aab'.repeat(groups) + 'c'.repeat(tail))
const expectations: Record<string, Expectation> = {
  ...traps.values,
  // Trying both variants afresh at each level would take 2^60 steps.
  Overlap: { valid: [overlap('{"b":1}')], invalid: [overlap('{}')] },
  NotOverlap: { valid: [overlap('{}')], invalid: [overlap('{"b":1}')] },
  Layered: { valid: ['{"p0":9,"p1":5,"p2":9,"p19":5}'], invalid: ['{"p0":0}', '{"p1":6}', '{"p19":6}', '{"p19":"5"}'] },
  Counted: {
    valid: [counted(2, 1001), counted(60, 2048)],
    invalid: [counted(61, 1001), counted(2, 1000), counted(2, 2049)],
  },
}
const trapQuestions = Object.entries(expectations).flatMap(
  ([type, { valid = [], changed = {}, invalid = [], issues = {} }]) => [
    ...valid.map((json) => ({ type, json, encoded: json })),
    ...Object.entries(changed).map(([json, encoded]) => ({ type, json, encoded })),
    ...invalid.map((json) => ({ type, json })),
    ...Object.entries(issues).map(([json, message]) => ({ type, json, message })),
  ],
) as { type: string; json: string; encoded?: string; message?: string }[]

/** What Rust keeps only with `--wide-types`. */
const wideQuestions = [
  { type: 'Circle', json: '{"size":51.2481783755054}' },
  { type: 'Circle', json: '{"size":1e300}' },
  { type: 'ByFields', json: '{"a":"x","b":"y"}' },
  { type: 'ByFields', json: '{"a":"x","b":1}' },
  { type: 'Filter', json: '{"age":1}' },
  { type: 'Filter', json: '{"age":1,"kind":"cat","and":{"age":2,"kind":"dog"}}' },
  { type: 'Filter', json: '{"age":-1,"kind":"cat"}' },
]
const wideInvalid = { type: 'Filter', json: '{"age":-1,"kind":1}' }

const fixtures = [
  'sql/postgres-dump.sql',
  'sql/mysql-dump.sql',
  'sql/sqlite-schema.sql',
  'markdown/shop.md',
  'sample/orders.jsonl',
]
const fixturePath = (path: string) => fileURLToPath(new URL(`../fixtures/${path}`, import.meta.url))
const orders = readFileSync(fixturePath('sample/orders.jsonl'), 'utf8').split('\n').filter(Boolean)

const everyOption = {
  rust: { defaults: true, builders: true, openEnums: true, wideTypes: true },
  go: { builders: true },
}
const takenNames =
  `Box BTreeMap Clone DateTime Debug Default Deref Deserialize Err Error File From Into Invalid Never None
  Ok Option Result S Self Serialize Serializer Some String T TryFrom Uuid Value Vec 名前 Kinds KindsBuilder`.split(
    /\s+/,
  )

/** Schemas named as what generated code uses, beside every kind of declaration. It only has to compile. */
const clashingNames = {
  ...header,
  components: {
    schemas: {
      ...Object.fromEntries(
        takenNames.map((name) => [name, name.length % 2 ? { type: 'string', default: '' } : { enum: ['Error', 1] }]),
      ),
      ...traps.schemas,
      Words: {
        properties: Object.fromEntries(
          [...takenNames, 'build', 'new', 'with new', 'type'].map((name) => [
            name,
            { type: 'boolean', default: false },
          ]),
        ),
      },
    },
  },
}

/** The tests that Rust and Go both sit. `exempt` lists, as `<case> <schema> <json>`, the verdicts known to differ. */
export function sitExams(language: Language, exempt: string[] = []): void {
  const { lang } = language
  const options = { lang, only: ['validators' as const] }
  let answers: Answer[][]

  beforeAll(async () => {
    const papers: Paper[] = []
    for (const { spec, values } of cases) {
      const questions = values.map(({ schema, json }) => ({ type: typeCase(schema), json }))
      papers.push({ files: await filesFor(spec, options), questions })
    }
    const document = { ...header, components: { schemas: traps.schemas } }
    papers.push({ files: await filesFor(document, options), questions: trapQuestions })
    for (const path of fixtures) {
      const { files } = await generate({ ...options, input: fixturePath(path), name: 'Sample' })
      papers.push({
        files,
        questions: path.startsWith('sample') ? orders.map((json) => ({ type: 'Sample', json })) : [],
      })
    }
    for (const text of Object.values(hostileTexts)) {
      const questions = [text, `${text}!`].map((each) => ({
        type: 'Holder',
        json: JSON.stringify({ [text]: text, matching: each }),
      }))
      papers.push({ files: await filesFor(hostileDocument(text), { ...options, defaults: true }), questions })
    }
    papers.push({ files: await filesFor(clashingNames, { ...options, ...everyOption[lang] }), questions: [] })
    const wide = await filesFor(document, { ...options, ...(lang === 'rust' && { wideTypes: true }) })
    papers.push({ files: wide, questions: [wideInvalid, ...wideQuestions] })
    answers = language.examine(`exam-${lang}`, papers)
  })

  test("the cases' values get their verdicts, and the valid ones survive", () => {
    const wrong = cases.flatMap(({ name, values }, paper) =>
      values.flatMap(({ schema, json, valid }, index) => {
        const answer = answers[paper]![index]!
        const right = 'encoded' in answer ? valid && survives(JSON.parse(json), JSON.parse(answer.encoded)) : !valid
        return right ? [] : `${name} ${schema} ${json}`
      }),
    )
    expect(wrong).toEqual(exempt)
  })

  test.each(trapQuestions.map((each, index) => ({ ...each, index })))('$type $json', ({ index, encoded, message }) => {
    const answer = answers[cases.length]![index]!
    if (encoded === undefined) expect(answer).not.toHaveProperty('encoded')
    else expect('encoded' in answer ? jsonKey(parse(answer.encoded)) : answer).toBe(jsonKey(parse(encoded)))
    if (message) expect(Object.values(answer)).toEqual([message])
  })

  test('a float keeps its digits, and an object the properties of every anyOf branch', () => {
    const [refused, ...kept] = answers.at(-1)!
    expect(refused).toEqual({ validate: '/age must be at least 0' })
    expect(kept.map((answer) => ('encoded' in answer ? JSON.parse(answer.encoded) : answer))).toEqual(
      wideQuestions.map(({ json }) => JSON.parse(json)),
    )
  })

  test('types made from samples hold those samples', () => {
    expect(answers[cases.length + fixtures.length]!.flatMap(Object.keys)).toEqual(orders.map(() => 'encoded'))
  })

  test("a document's text stays text", () => {
    const hostile = answers.slice(cases.length + fixtures.length + 1, -2)
    expect(hostile.map((pair) => pair.flatMap(Object.keys))).toEqual(
      Object.keys(hostileTexts).map(() => ['encoded', 'validate']),
    )
  })

  test('random schemas get the verdicts of the TypeScript validator', async () => {
    const { valid, invalid, faults } = await compare(language, `random-${lang}`, await randomTrials(20, 25))
    expect(faults).toEqual([])
    expect(Math.min(valid, invalid)).toBeGreaterThan(500)
  })
}
