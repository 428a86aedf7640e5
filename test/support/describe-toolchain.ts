import { describe, it } from 'vitest'
import { isInstalled } from './toolchain.js'

/** Without the toolchain, the tests are skipped with a visible reason; in CI they fail. */
function describeWith(command: 'cargo' | 'go'): (name: string, body: () => void) => void {
  return (name, body) => {
    if (isInstalled(command)) describe(name, body)
    else {
      it(name, (context) => {
        const reason = `${command} is not installed`
        if (process.env['CI'] === 'true') throw new Error(reason)
        process.stderr.write(`skipped "${name}": ${reason}\n`)
        context.skip(reason)
      })
    }
  }
}

export const describeRust = describeWith('cargo')
export const describeGo = describeWith('go')
