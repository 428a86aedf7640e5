import type { ServerResponse } from 'node:http'
import { expect, test } from 'vitest'
import { type Program, witness } from './program.js'

const fine = (_: unknown, response: ServerResponse) => void response.end('"fine"')

/** Against by_hand.rs. */
export function clientTests(program: Program): void {
  const run = async (scenario: string, baseUrl: string) =>
    (await fetch(`${program.origin}/scenarios/${scenario}`, { method: 'POST', body: baseUrl })).text()

  test.each([
    ['token', 'good-read'],
    ['keys', 'good-header good query'],
    ['basic', 'zoë'],
    ['cookie', 'good-cookie'],
    ['own', 'nobody'],
  ])('the server knows the caller of the scenario "%s"', async (scenario, who) => {
    expect(await run(scenario, `${program.origin}/guarded/`)).toBe(`Status200("${who}")`)
  })

  test('an operation gets the credentials of one alternative, and an open one gets none', async () => {
    const { origin, seen } = await witness((_, response) => response.writeHead(404).end())
    await run('token', origin)
    expect(await run('open', origin)).toBe('Err(Status404)')
    expect(seen.map((request) => JSON.stringify(request).match(/good[^"]*/g))).toEqual([['good-read'], null])
  })

  test.each(['token', 'keys', 'basic', 'cookie', 'headers'])(
    '%s follows a redirect only within its origin',
    async (scenario) => {
      const other = await witness(({ url }, response) =>
        url.startsWith('/away') ? response.writeHead(307, { location: '/further' }).end() : fine(url, response),
      )
      const own = await witness(({ url }, response) => {
        const location = url.startsWith('/near') ? other.origin + url.replace('near', 'away') : `/near${url}`
        response.writeHead(307, { location }).end()
      })
      expect(await run(scenario, own.origin)).toBe('Status200("fine")')
      const hasSecret = (request: object) => /good|Basic/.test(JSON.stringify(request))
      expect([...own.seen, ...other.seen].map(hasSecret)).toEqual([true, true, false, false])
      expect(other.seen[1]).toMatchObject({ method: own.seen[0]!.method, body: own.seen[0]!.body })
    },
  )

  test('a 303 is followed with GET, and a loop is given up', async () => {
    const { origin, seen } = await witness((_, response) => response.writeHead(303, { location: '/again' }).end())
    expect(await run('token', origin)).toContain('either returned 303, a redirect that cannot be followed')
    expect(seen).toHaveLength(21)
    expect(seen[1]).toMatchObject({ method: 'GET', body: '' })
  })

  test.each<[string, (url: string, response: ServerResponse) => void]>([
    ['either could not be completed', (_, response) => response.destroy()],
    ['either returned 500, which the contract does not declare', (url, it) => it.writeHead(500, { url }).end(url)],
    ['either returned 200, but body is not valid JSON', (url, response) => response.end(url)],
    ['either returned 200, but body must be a string', (_, response) => response.end('1')],
  ])('"%s" shows no credential', async (message, answer) => {
    const { origin } = await witness(({ url }, response) => answer(url, response))
    const error = await run('keys', origin)
    expect(error).toContain(message)
    expect(error).not.toContain('good')
  })

  test('what cannot be sent is refused beforehand', async () => {
    const { origin, seen } = await witness(fine)
    const error = await run('malformed', origin)
    expect(error).toContain('the credential for "token" cannot hold a line break')
    expect(error).not.toContain('good')
    expect(await run('token', '/relative')).toContain('the base URL must be absolute')
    const call = async (module: string, operation: string, input: object) => {
      const body = JSON.stringify([origin, operation, input])
      return (await fetch(`${program.origin}/${module}/-call`, { method: 'POST', body })).text()
    }
    for (const name of ['', '.', '..'])
      expect(await call('path_value_encoding', 'getDoc', { path: { 'doc-name': name } })).toContain('cannot be empty')
    expect(await call('header_names', 'ping', { headers: { 'X-Trace-ID': 'a\r\nb: c' } })).toContain('line break')
    expect(await call('query_space_and_pipe', 'listPaints', { query: { tones: ['a b'] } })).toContain('separates')
    expect(seen).toEqual([])
  })
}
