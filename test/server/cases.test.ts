import { describe, expect, test } from 'vitest'
import { cases } from '../support/cases.js'
import { expectOutcome } from '../support/exchanges.js'
import { recording, serversFor } from './support.js'

const load = serversFor('cases')

describe.each(cases.filter((each) => each.requests.length > 0))('$name', ({ spec, requests }) => {
  let server: Promise<any>

  test.each(requests)('$method $url', async (request) => {
    const { method, url, headers, body } = request
    server ??= load(spec, { only: ['server'] })
    const { send, calls, errors } = recording(await server)
    await expectOutcome(request, await send(url, { method, headers, body }), calls)
    expect(errors).toEqual([])
  })
})
