import type { TsFile } from './file.js'
import { declareUnion, MessageTypes } from './message-types.js'
import type { Project } from './project.js'
import { declareStatusRanges } from './status-types.js'

/** Writes each operation's four types as a client sees them. The server declares its own where they differ. */
export function declareOperationTypes(project: Project, file: TsFile): void {
  const printer = new MessageTypes(project, file, 'client')
  for (const operation of [...project.api.operations, ...project.api.webhooks]) {
    const stem = project.names.stem(operation)
    file.blank()
    file.doc(`\`${operation.method} ${operation.path}\``, operation.deprecated ? ['deprecated'] : [])
    file.line(printer.request(operation, `${stem}Request`))
    file.line(declareUnion(`${stem}Ok`, printer.responses(operation, 'ok')))
    file.line(declareUnion(`${stem}Err`, printer.responses(operation, 'err')))
    file.line(`export type ${stem}Response = ${stem}Ok | ${stem}Err`)
  }
  declareStatusRanges(project, file)
}
