import fc from 'fast-check'
import { type GenerateOptions, generate } from '../../src/generate.js'
import { type Api, createApi } from '../../src/model/api.js'
import type { Schema } from '../../src/model/schema.js'
import { arbitrarySchema, arbitraryValue } from './arbitrary-schemas.js'
import { type Language, survives } from './exam.js'
import { generateInto, scratch } from './typescript.js'

/** Schemas, and the JSON texts to try on some of them. */
export interface Trial {
  label: string
  schemas: Schema[]
  values: Map<Schema, string[]>
}

/** The model of a document, or nothing if it cannot be read. */
export async function modelOf(options: GenerateOptions): Promise<Api | undefined> {
  let model: Api | undefined
  const emit = (api: Api) => {
    model = api
    return []
  }
  await generate({ ...options, lang: 'model', targets: [{ name: 'model', emit }] })
  return model
}

/** A trial of a JSON Schema's root. */
export async function trialOf(label: string, document: unknown, values: string[]): Promise<Trial | undefined> {
  const input = { text: JSON.stringify(document), name: 'schema.json' }
  const schemas = (await modelOf({ input, from: 'json-schema', name: 'Root' }))?.schemas ?? []
  const root = schemas.find((schema) => schema.name?.text === 'Root')
  return root && { label, schemas, values: new Map([[root, values]]) }
}

export async function randomTrials(seed: number, count: number): Promise<Trial[]> {
  const values = [...new Set(fc.sample(arbitraryValue, { seed, numRuns: 300 }).map((value) => JSON.stringify(value)))]
  const schemas = fc.sample(arbitrarySchema, { seed, numRuns: count })
  const trials = await Promise.all(schemas.map((schema) => trialOf(JSON.stringify(schema), schema, values)))
  return trials.flatMap((trial) => trial ?? [])
}

// Node loads a path only once, so each comparison has its own.
let comparisons = 0

/**
 * Compares a language with the TypeScript validator, and checks that valid values survive decoding and encoding. All
 * the trials become one API, with their schemas numbered, so that there is one module to compile.
 */
export async function compare(
  language: Language,
  name: string,
  trials: Trial[],
  options: Partial<GenerateOptions> = {},
): Promise<{ valid: number; invalid: number; faults: string[] }> {
  const schemas = trials.flatMap((trial) => trial.schemas)
  const written = new Map(schemas.map((schema) => [schema, schema.name]))
  for (const [index, schema] of schemas.entries()) schema.name = { text: `S${index}x` }
  const settings = { ...options, input: { model: createApi({ schemas }) }, only: ['validators' as const] }
  const validators = await (await generateInto(scratch(`${name}-ts-${++comparisons}`), '', settings)).load('validators')
  const { ok, files, diagnostics } = await generate({ ...settings, lang: language.lang })
  if (!ok) throw new Error(`generation failed: ${JSON.stringify(diagnostics)}`)

  const questions = trials.flatMap(({ label, values }) =>
    [...values].flatMap(([schema, texts]) =>
      texts.map((json) => ({ type: schema.name!.text, json, label: `${label}, ${written.get(schema)?.text}` })),
    ),
  )
  for (const [schema, original] of written) schema.name = original
  const [answers = []] = language.examine(name, [{ files, questions }])
  const faults = new Map<string, string>()
  let valid = 0
  for (const [index, { type, json, label }] of questions.entries()) {
    const answer = answers[index]!
    const expected = validators[`validate${type}`](JSON.parse(json))
    if (expected.ok) valid++
    const agrees =
      'encoded' in answer ? expected.ok && survives(JSON.parse(json), JSON.parse(answer.encoded)) : !expected.ok
    const said = `TypeScript says ${JSON.stringify(expected.issues?.[0] ?? 'valid')}, not ${JSON.stringify(answer)}`
    if (!agrees && !faults.has(type)) faults.set(type, `${label} (${type}) on ${json}: ${said}`)
  }
  return { valid, invalid: questions.length - valid, faults: [...faults.values()] }
}
