import { join } from 'node:path'
import { transformSync } from 'esbuild'
import { afterAll, expect, test } from 'vitest'
import { generateInto, scratch, typeErrors } from '../support/typescript.js'
import { hostileDocument, hostileTexts } from './hostile-document.js'

const folder = scratch('hostile-text')
afterAll(() => expect(typeErrors(folder)).toEqual([]))

test.each(Object.entries(hostileTexts))('%s stay text, and arrive unchanged', async (name, text) => {
  const input = { text: JSON.stringify(hostileDocument(text)), name: `${text}.json` }
  const { files, load } = await generateInto(join(folder, name), '', { input, defaults: true, builders: true })
  for (const { path, content } of files) {
    expect(path).toMatch(/^[a-z\d/-]+\.ts$/)
    if (path.startsWith('runtime/')) continue
    // `define` replaces an expression only where it is code, even if that code never runs.
    const { code } = transformSync(content, { loader: 'ts', define: { 'globalThis.escaped': 'ESCAPED' } })
    expect(code, path).not.toContain('ESCAPED')
  }

  const [{ createRouter, operations }, { createClient }] = [await load('server'), await load('client')]
  const queries: unknown[] = []
  const echo = ({ query, body }: any) => queries.push(query) && { status: 200, body }
  const handlers = Object.fromEntries(Object.keys(operations).map((operation) => [operation, echo]))
  const security = { [text]: () => false, oauth: () => false, http: () => false }
  const client = createClient({ baseUrl: 'http://localhost', fetch: createRouter(handlers, { security }).fetch })
  const body = {
    [text]: text,
    matching: text,
    fixed: { [text]: [text] },
    keyed: { [text]: text },
    tagged: { [text]: text },
  }
  expect(await client.echo({ body })).toMatchObject({ status: 200, body })
  await client.echo({ body, query: { [text]: 'other' } })
  expect(queries).toEqual([{ [text]: text }, { [text]: 'other' }])

  const { validateHolder } = await load('validators')
  for (const key of Object.keys(body)) expect(validateHolder({ ...body, [key]: `${text}!` }).ok, key).toBe(false)
})
