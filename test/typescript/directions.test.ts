import { expect, test } from 'vitest'
import { generateInto, scratch, typeErrors } from '../support/typescript.js'
import { object, ref, string } from './schemas.js'

const readOnly = { type: 'string', readOnly: true }

const schemas = {
  OldOrNew: { oneOf: [object({ id: readOnly }, ['id']), object({ name: string }, ['name'])] },
  Tagged: { oneOf: [ref('Left'), ref('Right')], discriminator: { propertyName: 'side' } },
  Sided: object({ side: readOnly, id: readOnly }, ['side', 'id']),
  Left: { allOf: [ref('Sided'), object({ left: string }, ['left'])] },
  Right: { allOf: [ref('Sided'), object({ right: string }, ['right'])] },
  Dependent: object({ name: string, id: readOnly }, [], { dependentRequired: { name: ['id'] } }),
}
const taking = (name: string) => ({
  post: {
    requestBody: { content: { 'application/json': { schema: ref(name) } } },
    responses: { 204: { description: 'Done' } },
  },
})
const paths = Object.fromEntries(['OldOrNew', 'Tagged', 'Dependent'].map((name) => [`/${name}`, taking(name)]))
const document = { openapi: '3.1.0', info: { title: 'Directions', version: '1' }, paths, components: { schemas } }
const output = await generateInto(scratch('directions'), document, { only: ['server'] })
const v = await output.load('validators')

test('branches that differed only in a readOnly property may overlap in a request', () => {
  expect(v.validateOldOrNewInput({ name: 'a' })).toEqual({ ok: true, value: { name: 'a' } })
  expect(v.isOldOrNew({ id: '1', name: 'a' })).toBe(false)
})

test('a readOnly tag still reaches the handler', () => {
  expect(v.validateTaggedInput({ side: 'Left', id: '1', left: 'a' }).value).toEqual({ side: 'Left', left: 'a' })
  expect(v.validateTaggedInput({ left: 'a' }).ok).toBe(false)
})

test('a readOnly property is not required by another', () => {
  expect([v.isDependentInput({ name: 'a' }), v.isDependent({ name: 'a' })]).toEqual([true, false])
})

test('the output compiles', () => {
  expect(typeErrors(output.folder)).toEqual([])
})
