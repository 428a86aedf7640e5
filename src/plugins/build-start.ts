import type { Session } from '../jobs/session.js'
import { beforeBuild, describe, type Location, locationOf } from './runner.js'

/** What Rollup and Vite both give a hook. Either may be installed without the other's types. */
interface BuildContext {
  addWatchFile(file: string): void
  warn(message: string): void
  error(error: { message: string; loc?: Location }): never
}

interface BuildStartHook {
  order: 'pre'
  sequential: true
  handler(this: BuildContext): Promise<void>
}

/** The `buildStart` hook of Rollup and Vite. It ends before any other plugin's begins, since those may read the output. */
export function buildStart(session: Session, isServing = (): boolean => false): BuildStartHook {
  return {
    order: 'pre',
    sequential: true,
    async handler() {
      if (isServing()) return
      const { errors, warnings } = await beforeBuild(session)
      for (const file of session.current.dependencies) this.addWatchFile(file)
      if (warnings.length > 0) this.warn(describe(warnings))
      if (errors[0]) this.error({ message: describe(errors), loc: locationOf(errors[0]) })
    },
  }
}
