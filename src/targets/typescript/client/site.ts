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
  const given = parameters.slice(0, parameters.findLastIndex((each) => each !== undefined) + 1)
  return `${callee}(${given.map((each) => each ?? 'undefined').join(', ')})`
}
