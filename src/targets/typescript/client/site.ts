import type { Operation } from '../../../model/api.js'
import type { TsFile } from '../file.js'
import type { Project } from '../project.js'

/** The operation being written, and where. */
export interface Site {
  project: Project
  file: TsFile
  operation: Operation
}

/** A call, without the arguments at the end that are undefined. */
export function callOf(callee: string, ...parameters: (string | undefined)[]): string {
  while (parameters.length > 0 && parameters.at(-1) === undefined) parameters.pop()
  let list = ''
  for (const each of parameters) list += list ? `, ${each}` : String(each)
  return `${callee}(${list})`
}
