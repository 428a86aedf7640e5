import type { Operation } from '../../../model/api.js'
import type { RustFile } from '../file.js'
import type { RustProject } from '../project.js'

// What the modules of the server and of the client have in common.

/** The doc comment of an operation's method. */
export function documentMethod(file: RustFile, { method, path, summary, description, deprecated }: Operation): void {
  const route = `\`${method} ${path}\`${deprecated ? ' is deprecated.' : ''}`
  file.doc([summary, route, description].filter(Boolean).join('\n\n'))
}

/** Re-exports what the users of a module need from the runtime. The module itself then names those items as they are. */
export function reexportRuntime(file: RustFile, { settings }: RustProject): void {
  file.runtimeModules.add(`${file.name}/exports`)
  if (settings.lintAllows) file.line('#[allow(unused_imports)]')
  file.line(`pub use super::runtime::${file.name}::exports::*;`)
}

/** What a trait's method returns, so that it can be implemented as an `async fn` and still be spawned. */
export function futureOf(file: RustFile, output: string): string {
  return `impl ${file.import('std::future::Future')}<Output = ${output}> + Send`
}
