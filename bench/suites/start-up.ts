import assert from 'node:assert'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { atMost, type Comparison, column, fastestOf, interleave, ratio, type Trial } from '../support/measure.js'
import { generateCompiled, githubIn, runNode, workFolder } from '../support/programs.js'

export async function startUp(): Promise<Comparison[]> {
  const folder = workFolder('start-up')
  const document = githubIn(folder)
  generateCompiled(document, join(folder, 'api'))
  writeFileSync(join(folder, 'patched.json'), patchedForFastify(readFileSync(document, 'utf8')))
  const starting =
    (name: string): Trial =>
    () => {
      const { seconds, output } = runNode(['peers/first-answer.mjs', name])
      assert.equal(output, '{"octo":5}')
      return { seconds }
    }
  const [backend, fastify] = ['openapi-backend, quick', 'fastify-openapi-glue']
  const figures = {
    ...(await interleave(11, { Tenon: starting('tenon'), [backend]: starting('openapi-backend') })),
    // It takes so much longer than the others that noise cannot change the order.
    ...(await interleave(3, { [fastify]: starting('fastify') })),
  }
  const rows = column(figures, 'seconds')
  const fastest = fastestOf(rows, [backend, fastify])
  const targets = [atMost('time over the fastest peer', ratio(rows, 'Tenon', fastest), 0.5)]
  return [{ title: "Start GitHub's router, to the first answer", unit: 's', better: 'less', rows, targets }]
}

/** Ajv refuses `nullable` in a schema without `type`, which stops Fastify from starting. This drops it there. */
function patchedForFastify(document: string): string {
  return JSON.stringify(JSON.parse(document), (_, value) =>
    typeof value?.nullable === 'boolean' && !value.type ? { ...value, nullable: undefined } : value,
  )
}
