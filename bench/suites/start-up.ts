import assert from 'node:assert'
import { join } from 'node:path'
import { atMost, type Comparison, column, interleave, ratio, type Trial } from '../support/measure.js'
import { generateCompiled, githubIn, runNode, workFolder } from '../support/programs.js'

export async function startUp(): Promise<Comparison[]> {
  const folder = workFolder('start-up')
  generateCompiled(githubIn(folder), join(folder, 'api'))
  const starting =
    (name: string): Trial =>
    () => {
      const { seconds, output } = runNode(['peers/first-answer.mjs', name])
      assert.equal(output, '{"octo":5}')
      return { seconds }
    }
  const peer = 'openapi-backend, quick'
  const rows = column(
    await interleave(11, { Tenon: starting('tenon'), [peer]: starting('openapi-backend') }),
    'seconds',
  )
  const targets = [atMost('time over openapi-backend', ratio(rows, 'Tenon', peer), 0.5)]
  return [{ title: "Start GitHub's router, to the first answer", unit: 's', better: 'less', rows, targets }]
}
