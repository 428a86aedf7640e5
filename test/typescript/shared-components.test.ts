import { expect, test } from 'vitest'
import { filesFor } from '../support/exam.js'

const json = (schema: object) => ({ 'application/json': { schema } })
const components = {
  responses: {
    Count: { description: 'A count', content: json({ type: 'integer' }) },
    Page: {
      description: 'A page',
      headers: { Link: { required: true, schema: { type: 'string' } } },
      content: json({ type: 'array', items: { type: 'number' } }),
    },
  },
  parameters: { page: { name: 'page', in: 'query', schema: { type: 'integer', default: 1 } } },
}

function documentWith(use: (kind: string, name: string) => object): string {
  const [count, page] = [use('responses', 'Count'), use('responses', 'Page')]
  const operation = (responses: object, ...others: object[]) => ({
    parameters: [use('parameters', 'page'), ...others],
    responses,
  })
  const required = { name: 'q', in: 'query', required: true, schema: { type: 'string' } }
  const paths = {
    '/a': { get: operation({ 200: page, 404: count, '4XX': count }), head: operation({ 200: page, 404: count }) },
    '/b': { get: operation({ 200: count, '4XX': count }, required), put: operation({ 204: count, default: page }) },
    '/c': { get: operation({ 200: page, 404: count, default: page }), put: operation({ default: page }) },
  }
  return JSON.stringify({ openapi: '3.1.0', info: { title: 'Shared', version: '1' }, paths, components })
}

test('a component is written as a copy of it would be, whatever status and method it is used with', async () => {
  const shared = documentWith((kind, name) => ({ $ref: `#/components/${kind}/${name}` }))
  const copied = documentWith((kind, name) => (components as any)[kind][name])
  const files = await filesFor(shared, {})
  expect(files.map(({ path }) => path)).toContain('client.ts')
  expect(files).toEqual(await filesFor(copied, {}))
})
