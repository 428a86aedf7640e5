// Asks the mock for every response of every operation, and reports the share that passes the router's own check.
// Usage: npx tsx scripts/mock-share.ts [document...]
import { basename } from 'node:path'
import type { Transform } from '../src/extension.js'
import { createMock } from '../src/mock/mock.js'
import { responseWith } from '../src/mock/negotiation.js'
import type { Operation, OperationResponse } from '../src/model/api.js'
import { sharedPath } from './support/shared.js'

const given = process.argv.slice(2)
const documents = given.length > 0 ? given : ['github', 'stripe'].map((name) => sharedPath(`specs/${name}.json.gz`))
const leastShare = 0.99

/** It is the answers that are measured, so each operation gets a route that takes an empty request. */
const plainRoutes: Transform = {
  name: 'plain-routes',
  apply: (api) => ({
    ...api,
    operations: api.operations.map((operation, index) => ({
      ...operation,
      id: operation.id ?? `${operation.method} ${operation.path}`,
      method: 'GET',
      path: `/${index}`,
      selectors: [],
      parameters: [],
      body: undefined,
    })),
  }),
}

function statusFor(operation: Operation, response: OperationResponse): number | undefined {
  const statuses = Array.from({ length: 400 }, (_, index) => 200 + index)
  return statuses.find((status) => responseWith(operation, status)?.response === response)
}

for (const input of documents) {
  const { mock, diagnostics } = await createMock({ input, auth: false, transforms: [plainRoutes] })
  if (!mock) {
    console.log(`${basename(input)}: ${diagnostics.find(({ severity }) => severity === 'error')?.message}`)
    process.exitCode = 1
    continue
  }
  let asked = 0
  let failed = 0
  for (const operation of mock.api.operations) {
    for (const response of operation.responses) {
      const status = statusFor(operation, response)
      if (status === undefined) continue
      for (const accept of response.contents.length > 0 ? response.contents.map((each) => each.mediaType) : ['*/*']) {
        const headers = { prefer: `code=${status}`, accept }
        const answer = await mock.router.fetch(new Request(`http://localhost${operation.path}`, { headers }))
        const text = await answer.text()
        asked++
        if (answer.status === status && !text.startsWith('{"type":"about:blank","title":"Internal Server Error"'))
          continue
        failed++
        console.log(`  ${operation.id} ${status}: ${text.slice(0, 300)}`)
      }
    }
  }
  const share = 1 - failed / asked
  const count = mock.api.operations.length
  console.log(
    `${basename(input)}: ${asked - failed} of ${asked} answers valid (${(share * 100).toFixed(2)}%), ${count} operations`,
  )
  if (share < leastShare) process.exitCode = 1
}
