import { describe, expect, test } from 'vitest'
import { expectOutcome, expectSent } from '../../support/exchanges.js'
import { httpCases, moduleOf, type Program, told, witness } from './program.js'

export function caseTests(program: Program): void {
  describe.each(httpCases)('$name', ({ name, requests, calls }) => {
    const at = (url: string) => `${program.origin}/${moduleOf(name)}${url}`

    test.each(requests)('$method $url', async (request) => {
      const response = await fetch(at(request.url), request)
      const handled: any[] = response.status === told ? [await response.json()] : []
      // A Rust struct keeps unknown properties only where its schema says so.
      const receives = structuredClone(request.receives)
      if (name === 'free-form-object') delete (receives as any).body.extra
      await expectOutcome({ ...request, receives }, response, handled)
    })

    test.each(calls)('$operation sends $sends.url', async ({ operation, input, sends }) => {
      const { origin, seen } = await witness((_, response) => response.writeHead(599).end())
      const response = await fetch(at('/-call'), { method: 'POST', body: JSON.stringify([origin, operation, input]) })
      expect(await response.text()).toContain('returned 599')
      expect(seen).toHaveLength(1)
      expectSent(seen[0]!, sends)
    })
  })
}
