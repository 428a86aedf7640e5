import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { root } from './support/typescript.js'

const node = (...parameters: string[]) => spawnSync(process.execPath, parameters, { cwd: root, encoding: 'utf8' })

test('the committed output of the example is current; `npm run examples` renews it', () => {
  const { status, stderr } = node(
    'dist/cli/main.js',
    'generate',
    '--config',
    'examples/shelter/tenon.config.json',
    '--check',
  )
  expect(status, stderr).toBe(0)
})

test('the demo shows a success and a refusal, and exits', () => {
  const { status, stdout, stderr } = node('--import', 'tsx', 'examples/shelter/demo.ts')
  expect(status, stderr).toBe(0)
  expect(stdout).toMatch(/201 .*"name":"Biscuit"[\s\S]*400 .*name must not be empty[\s\S]*401 /)
})
