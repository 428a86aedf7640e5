import { expect } from 'vitest'
import type { Case } from './cases.js'

// What the cases' `requests` and `calls` demand, of every target.

/** `handled` are the calls that reached a handler. */
export async function expectOutcome(
  { operation, receives, status }: Case['requests'][number],
  response: Response,
  handled: { operation: string; input: unknown }[],
): Promise<void> {
  if (status) {
    expect(handled).toEqual([])
    expect(response.headers.get('content-type')).toBe('application/problem+json')
    expect([response.status, await response.json()]).toMatchObject([status, { status }])
  } else expect(handled).toMatchObject([{ operation, input: receives ?? {} }])
}

/** `url` is the path and the query. */
export function expectSent(
  sent: { method: string; url: string; headers: Record<string, unknown>; body: string },
  { method, url, headers = {}, body }: Case['calls'][number]['sends'],
): void {
  expect(sent).toMatchObject({ method, url, headers, body: body ?? '' })
  if (body === undefined) expect(sent.headers).not.toHaveProperty('content-type')
}
