// Asks the mock for every response of every operation, and fails unless each passes the router's own check.
// Usage: npx tsx scripts/mock-share.ts [document...]
import { basename } from 'node:path'
import type { Transform } from '../src/extension.js'
import { createMock, type Mock } from '../src/mock/mock.js'
import { responseWith } from '../src/mock/negotiation.js'
import type { Operation, OperationResponse } from '../src/model/api.js'
import { conclude } from './support/conclude.js'
import { sharedPath } from './support/shared.js'

const given = process.argv.slice(2)
const documents = given.length > 0 ? given : ['github', 'stripe'].map((name) => sharedPath(`specs/${name}.json.gz`))
/** How the router's own 500 starts, which tells it from one that the document declares. */
const ownFailure = '{"type":"about:blank","title":"Internal Server Error"'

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

/** For each answer, what is wrong with it, if anything. */
async function* faultsOf({ api, router }: Mock): AsyncGenerator<string | undefined> {
  for (const operation of api.operations) {
    for (const response of operation.responses) {
      const status = statusFor(operation, response)
      if (status === undefined) continue
      for (const accept of response.contents.length > 0 ? response.contents.map((each) => each.mediaType) : ['*/*']) {
        const headers = { prefer: `code=${status}`, accept }
        const answer = await router.fetch(new Request(`http://localhost${operation.path}`, { headers }))
        const text = await answer.text()
        const isValid = answer.status === status && !text.startsWith(ownFailure)
        yield isValid ? undefined : `${operation.id} ${status}: ${text.slice(0, 300)}`
      }
    }
  }
}

const failures: string[] = []
let passed = 0
for (const input of documents) {
  const { mock, diagnostics } = await createMock({ input, auth: false, transforms: [plainRoutes] })
  if (!mock) {
    failures.push(`${basename(input)}: ${diagnostics.find(({ severity }) => severity === 'error')?.message}`)
    continue
  }
  let asked = 0
  let valid = 0
  for await (const fault of faultsOf(mock)) {
    asked++
    if (fault) failures.push(fault)
    else valid++
  }
  passed += valid
  console.log(`${basename(input)}: ${valid} of ${asked} answers valid, ${mock.api.operations.length} operations`)
}
conclude('mock', passed, failures)
