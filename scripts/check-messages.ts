// Checks that a handler's mistakes are explained as well on GitHub's document as on a small one.
import { generate } from '../src/generate.js'
import { faultIn, mistakesWith, sourceOf } from '../test/server/mistakes.js'
import { scratch, typeErrors, writeFiles } from '../test/support/typescript.js'
import { conclude } from './support/conclude.js'
import { sharedPath } from './support/shared.js'

const folder = scratch('github-messages')
const { files } = await generate({ input: sharedPath('specs/github.json.gz'), only: ['server'] })
// GitHub requires no response header, so that mistake is made only in the tests.
const mistakes = mistakesWith({ operation: 'reposGet', field: 'name', type: 'FullRepository' })
writeFiles(folder, [...files, sourceOf(mistakes)])

const compilers = ['7', '5.9'] as const
const failures = compilers.flatMap((compiler) => {
  const errors = typeErrors(folder, { compiler })
  return mistakes.flatMap((mistake, index) => {
    const fault = faultIn(errors, mistake, index)
    return fault ? `${mistake.title}, on TypeScript ${compiler}: ${fault}` : []
  })
})
conclude('messages', mistakes.length * compilers.length - failures.length, failures)
