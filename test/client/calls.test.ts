import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { cases } from '../support/cases.js'
import { expectSent } from '../support/exchanges.js'
import { generateInto, scratch } from '../support/typescript.js'

const folder = scratch('client-calls')

describe.each(cases.filter(({ calls }) => calls.length > 0))('$name', ({ name, spec, calls }) => {
  test('the client and the functions send what the case says', async () => {
    const module = await (await generateInto(join(folder, name), spec, { only: ['client'] })).load('client')
    for (const { operation, input, sends } of calls) {
      const sent: Request[] = []
      const fetch = async (request: Request) => {
        sent.push(request)
        return new Response(null, { status: 599 })
      }
      const options = { baseUrl: 'http://api.test', fetch }
      await expect(module.createClient(options)[operation](input)).rejects.toThrow(`${operation} returned 599`)
      await expect(module[operation](input, options)).rejects.toThrow(`${operation} returned 599`)

      expect(sent).toHaveLength(2)
      for (const request of sent) {
        const url = request.url.slice(options.baseUrl.length)
        const headers = Object.fromEntries(request.headers)
        expectSent({ method: request.method, url, headers, body: await request.text() }, sends)
      }
    }
  })
})
