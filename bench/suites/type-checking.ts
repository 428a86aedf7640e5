import assert from 'node:assert'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { atMost, type Comparison, column, interleave, ratio, type Trial } from '../support/measure.js'
import { githubIn, runNode, tenon, workFolder } from '../support/programs.js'

const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'preserve',
  lib: ['es2022', 'dom', 'dom.iterable'],
  types: [],
}

export async function typeChecking(): Promise<Comparison[]> {
  const folder = workFolder('type-checking')
  const document = githubIn(folder)
  runNode([tenon, 'generate', document, '-o', join(folder, 'tenon')])
  runNode(['peers/hey-api.mjs', document, join(folder, 'hey-api')])
  const checking = (name: string): Trial => {
    writeFileSync(join(folder, name, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
    return () => {
      // A peer's output may have errors; finding them is the same work.
      const { seconds, status } = runNode(['../node_modules/typescript/bin/tsc', '-p', join(folder, name)], {
        mayFail: true,
      })
      if (name === 'tenon') assert.equal(status, 0)
      return { seconds }
    }
  }
  const rows = column(
    await interleave(9, { Tenon: checking('tenon'), 'hey-api with Zod': checking('hey-api') }),
    'seconds',
  )
  const targets = [atMost('time over hey-api', ratio(rows, 'Tenon', 'hey-api with Zod'), 0.5)]
  return [{ title: "Type-check GitHub's output", unit: 's', better: 'less', rows, targets }]
}
