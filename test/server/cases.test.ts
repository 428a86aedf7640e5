import { describe, expect, test } from 'vitest'
import { cases } from '../support/cases.js'
import { recording, serversFor } from './support.js'

const load = serversFor('cases')

describe.each(cases.filter((each) => each.requests.length > 0))('$name', ({ spec, requests }) => {
  let server: Promise<any>

  test.each(requests)('$method $url', async ({ method, url, headers, body, operation, receives, status }) => {
    server ??= load(spec, { only: ['server'] })
    const { send, calls, errors } = recording(await server)
    const response = await send(url, { method, headers, body })
    expect(errors).toEqual([])
    if (status) {
      expect(calls).toEqual([])
      expect(response.headers.get('content-type')).toBe('application/problem+json')
      expect([response.status, await response.json()]).toMatchObject([status, { status }])
    } else {
      expect(await response.text()).toBe('')
      expect(calls).toMatchObject([{ operation, input: receives ?? {} }])
    }
  })
})
