import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { addId } from '../../examples/extending/add-id.js'
import { envReader } from '../../examples/extending/env-reader.js'
import { tasks } from '../../examples/extending/model-in-code.js'
import { outlineTarget } from '../../examples/extending/outline-target.js'
import * as tenon from '../../src/index.js'
import { generateInto, root, scratch, typeErrors } from '../support/typescript.js'

const { createApi, createOperation, generate, schema } = tenon
const folder = scratch('extending')
const outline = async (options: tenon.GenerateOptions) =>
  (await generate({ targets: [outlineTarget], lang: 'outline', ...options })).files[0]?.content

test('a custom reader is detected, and its errors are placed', async () => {
  const input = join(root, 'examples/extending/service.env.example')
  expect(await outline({ input, readers: [envReader] })).toBe('Env = { DATABASE_URL: string, LOG_LEVEL?: string }\n')
  const { diagnostics } = await generate({ input: { text: 'A=1\noops' }, readers: [envReader] })
  expect(diagnostics).toMatchObject([{ code: 'env-syntax', line: 2, column: 1, excerpt: { text: 'oops' } }])
})

test("a transform changes the output, and not the caller's model", async () => {
  const input = { model: tasks }
  expect(await outline({ input, transforms: [addId] })).toContain('Task = { id: string, title: string')
  expect((await outline({ input }))?.split('\n')).toEqual([
    'addTask: POST /tasks',
    'getTask: GET /tasks/{id}',
    'Task = { title: string, state: open or done, due: string or null, subtasks?: list of Task }',
    '',
  ])
})

test('a model built in code gives a client that works', async () => {
  const { load } = await generateInto(join(folder, 'tasks'), '', { input: { model: tasks } })
  const task = { title: 'Write', state: 'open', due: null }
  const fetch = async (request: Request) => Response.json({ ...task, title: request.url })
  const client = (await load('client')).createClient({ baseUrl: 'http://localhost', fetch })
  expect(await client.getTask({ path: { id: 7 } })).toMatchObject({ body: { title: 'http://localhost/tasks/7' } })
  const { validateTask } = await load('validators')
  expect(validateTask({ ...task, subtasks: [task] }).ok).toBe(true)
  expect(validateTask({ ...task, subtasks: [{ ...task, title: '' }] }).ok).toBe(false)
})

test('a cycle without a name, and a listed schema without one, are given names', async () => {
  const tree = schema.object({ size: schema.number({ minimum: 0 }) })
  tree.object!.properties!.set('children', schema.map(schema.array(tree)))
  const operation = createOperation({
    method: 'put',
    path: '/trees/{name}',
    parameters: { query: { dry: schema.optional(schema.boolean({ default: false })) } },
    body: tree,
    responses: { default: null, '4XX': null, 200: tree },
  })
  expect(operation.responses.map((response) => response.status)).toEqual([200, '4XX', 'default'])
  const model = createApi({ operations: [operation], schemas: [schema.string({ title: 'Code', pattern: /^a+$/ })] })
  const { validateRecursive, validateCode } = await (
    await generateInto(join(folder, 'cycle'), '', { input: { model } })
  ).load('validators')
  expect([0, -1].map((size) => validateRecursive({ size: 1, children: { a: [{ size }] } }).ok)).toEqual([true, false])
  expect(['aa', 'b'].map((code) => validateCode(code).ok)).toEqual([true, false])
})

test('an InputError from an extension is a diagnostic, and a bug is not hidden', async () => {
  const failing = (error: Error) =>
    generate({ input: { model: tasks }, transforms: [{ name: 'fail', apply: () => Promise.reject(error) }] })
  const { diagnostics } = await failing(new tenon.InputError({ code: 'mine', message: 'no' }))
  expect(diagnostics).toEqual([{ severity: 'error', code: 'mine', message: 'no' }])
  await expect(failing(new TypeError('bug'))).rejects.toThrow('bug')
})

test('the examples run against the built package, and what was generated above compiles', () => {
  const output = execFileSync(process.execPath, ['--import', 'tsx', 'examples/extending/main.ts'], { encoding: 'utf8' })
  expect(output).toMatch(/interface Env \{.*interface Task \{.*addTask: POST/s)
  expect(typeErrors(folder)).toEqual([])
})
