import { readFileSync } from 'node:fs'
import { CORE_SCHEMA, load, mergeTag } from 'js-yaml'
import { expect, test } from 'vitest'
import { generate } from '../../src/generate.js'
import type { Language } from '../support/exam.js'

const text = readFileSync(new URL('losses.yaml', import.meta.url), 'utf8')
const { components }: any = load(text, { schema: CORE_SCHEMA.withTags(mergeTag) })
const unions = Object.entries<any>(components.schemas)
  .filter(([, schema]) => schema.examples)
  .map(([name, schema]) => ({ name, value: schema.examples[0], loses: schema['x-loses'] }))

export function testLosses(language: Language): void {
  const options = { lang: language.lang, ...(language.lang === 'rust' && { wideTypes: true }) }

  test('the unions that lose something further down get a warning, whose hint keeps it', async () => {
    const plain = await generate({ input: { text }, ...options, strict: true })
    const lossy = unions.filter(({ loses }) => loses)
    expect(plain.diagnostics).toMatchObject(
      lossy.map(({ name, loses }) => ({
        severity: 'warning',
        code: 'narrow-type',
        pointer: `/components/schemas/${name}`,
        message: expect.stringContaining(`may lose ${loses},`),
      })),
    )

    const mapSchema = Object.fromEntries(
      plain.diagnostics.map(({ hint }) => /--map-schema (\w+)=(\S+)/.exec(hint!)!.slice(1)),
    )
    // A mapped schema has no type of its own, so it is asked for in a holder.
    const properties = Object.fromEntries(unions.map(({ name }) => [name, { $ref: `#/components/schemas/${name}` }]))
    const input = { text: `${text}    Holder: ${JSON.stringify({ type: 'object', properties })}\n` }
    const runs = [await generate({ input, ...options }), await generate({ input, ...options, mapSchema })]
    expect(runs[1]!.diagnostics).toEqual([])

    const questions = unions.map(({ name, value }) => ({ type: 'Holder', json: JSON.stringify({ [name]: value }) }))
    const papers = runs.map(({ files }) => ({ files, questions }))
    const [before, after] = language
      .examine(`losses-${language.lang}`, papers)
      .map((answers) => answers.map((answer: any) => Object.values(JSON.parse(answer.encoded))[0]))
    for (const [index, { name, value, loses }] of unions.entries()) {
      if (loses) expect(before![index], name).not.toEqual(value)
      else expect(before![index], name).toEqual(value)
      expect(after![index], name).toEqual(value)
    }
  })

  test('a union with no name is told to get one', async () => {
    const document = { type: 'object', properties: { inline: { anyOf: components.schemas.InProperty.anyOf } } }
    const { diagnostics } = await generate({ input: { document }, from: 'json-schema', name: 'Root', ...options })
    expect(diagnostics).toMatchObject([
      { pointer: '/properties/inline', hint: expect.stringContaining('named schema') },
    ])
  })
}
