import { describe, expect, test } from 'vitest'
import { Diagnostics } from '../../src/diagnostics/collect.js'
import { type Diagnostic, renderDiagnostics } from '../../src/index.js'
import { load } from '../load/support.js'

const plain = (diagnostics: Diagnostic[], all = false) => renderDiagnostics(diagnostics, { color: false, all })

describe('collecting', () => {
  test('gives each finding once, in the order of the file, as plain data', async () => {
    const { source } = await load({ text: 'a: 1\nb:\n  c: 2', name: 'api.yaml' })
    const diagnostics = new Diagnostics(false)
    for (const at of ['/b/c', '/a', '/b/c']) diagnostics.warn({ code: 'odd', message: 'm', origin: { source, at } })
    const common = { severity: 'warning', code: 'odd', message: 'm', file: 'api.yaml' }
    expect(diagnostics.list()).toStrictEqual([
      { ...common, line: 1, column: 1, pointer: '/a', excerpt: { text: 'a: 1', index: 0 } },
      { ...common, line: 3, column: 3, pointer: '/b/c', excerpt: { text: '  c: 2', index: 2 } },
    ])
    expect(diagnostics.failed).toBe(false)
  })

  test('cuts an excerpt out of a very long line', async () => {
    const filler = 'x'.repeat(1e6)
    const { warnings } = await load({ text: `{"a":"${filler}","b":1,"b":2,"c":"${filler}"}` })
    const { text, index } = warnings[0]!.excerpt!
    expect(text).toMatch(/^….{100}…$/)
    expect(text.slice(index)).toMatch(/^"b":2/)
  })
})

describe('rendering', () => {
  const error: Diagnostic = {
    severity: 'error',
    code: 'unresolved-reference',
    message: 'no schema Pett',
    hint: 'did you mean Pet?',
    file: 'api.yaml',
    line: 12,
    column: 7,
    excerpt: { text: '\t名前: {$ref: Pett}', index: 6 },
  }

  test('shows the line, a caret under the place, and the fix', () => {
    expect(plain([error]).split('\n')).toEqual([
      'api.yaml:12:7: error: no schema Pett [unresolved-reference]',
      '  12 |   名前: {$ref: Pett}',
      '     |          ^',
      '  hint: did you mean Pet?',
      '',
    ])
    expect(renderDiagnostics([error], { color: true })).toContain('\x1b[1;31merror\x1b[0m')
    expect(plain([])).toBe('')
  })

  test('summarises warnings of one kind, and never errors', () => {
    const many = (severity: Diagnostic['severity']) => Array(10).fill({ severity, code: 'odd', message: 'm' })
    expect(plain(many('warning')).match(/warning: m/g)).toHaveLength(3)
    expect(plain(many('warning'))).toContain('and 7 more odd warnings')
    expect(plain(many('warning'), true).match(/warning: m/g)).toHaveLength(10)
    expect(plain(many('error')).match(/error: m/g)).toHaveLength(10)
  })

  test("lets none of a document's control characters through", () => {
    const text = 'a\x1b[2J\x9b\x07\r\n\u202e\u2028b'
    const output = plain([{ ...error, message: text, hint: text, file: text, excerpt: { text, index: 0 } }])
    expect(output.replaceAll('\n', '')).toMatch(/^[ -~]+$/)
    expect(output.split('\n')).toHaveLength(5)
  })
})
