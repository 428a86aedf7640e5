import type { Operation } from '../../../model/api.js'
import { isSetCookie } from '../../../model/operation-facts.js'
import { pascalCase } from '../../../model/words.js'
import type { TsFile } from '../file.js'
import { declareUnion, MessageTypes } from '../message-types.js'
import { differsBySide, parameterGroups } from '../messages.js'
import type { Project } from '../project.js'
import { typeKey } from '../syntax.js'
import { securityType } from './security.js'

/** A handler's member of an interface. */
export interface HandlerMember {
  operation: Operation
  type: string
  isSecured: boolean
}

/** Declares the types that the handler has apart from the client's, and gives its member. */
export function prepareHandler(project: Project, operation: Operation, file: TsFile): HandlerMember {
  const security = securityType(operation, file)
  const parameters = [inputType(project, operation, file), outputType(project, operation, file), 'State']
  const handler = file.runtime('server/options', 'Handler', 'type')
  if (security) parameters.push(security)
  const line = parameters.join(', ')
  const type = `${handler}<${line.length > 90 ? `\n  ${parameters.join(',\n  ')}\n` : line}>`
  return { operation, type, isSecured: security !== undefined }
}

/** The type parameters of an interface of handlers, as it declares them and as it passes them on. */
export function typeParameters(members: readonly HandlerMember[]): { declared: string; passed: string } {
  return members.some((member) => member.isSecured)
    ? { declared: '<State = unknown, Who extends Identities = Identities>', passed: '<State, Who>' }
    : { declared: '<State = unknown>', passed: '<State>' }
}

export function printMembers(project: Project, members: readonly HandlerMember[], file: TsFile): void {
  for (const { operation, type } of members) {
    file.docOf(operation)
    file.line(`${typeKey(project.names.operation(operation))}: ${type}`)
  }
}

function inputType(project: Project, operation: Operation, file: TsFile): string {
  const stem = project.names.stem(operation)
  const request = file.member('types', `${stem}Request`, 'type')
  const hasOwnBody = differsBySide(operation.body?.contents ?? [])
  const filled = hasOwnBody ? [] : filledGroups(project, operation, file)
  if (!hasOwnBody && filled.length === 0) return request
  const name = file.declare(`${stem}Input`)
  if (hasOwnBody) file.line(new MessageTypes(project, file, 'server').request(operation, name))
  else file.line(`export type ${name} = ${request} & { ${filled.join('; ')} }`)
  return name
}

/** What a handler can count on although a client may leave it out: every group, and every default. */
function filledGroups(project: Project, operation: Operation, file: TsFile): string[] {
  return parameterGroups(operation).flatMap(([group, parameters]) => {
    const defaults = parameters
      .filter((parameter) => !parameter.required && parameter.default !== undefined)
      .map(({ name, schema }) => {
        const type = project.types.of(schema, file, project.names.stem(operation) + pascalCase(name))
        return `${group === 'querystring' ? group : typeKey(name)}: ${type}`
      })
    if (group === 'querystring') return defaults
    if (defaults.length > 0) return `${group}: { ${defaults.join('; ')} }`
    return parameters.some((parameter) => parameter.required) ? [] : `${group}: object`
  })
}

function outputType(project: Project, operation: Operation, file: TsFile): string {
  const stem = project.names.stem(operation)
  if (!operation.responses.some(({ headers, contents }) => differsBySide(contents) || headers.some(isSetCookie))) {
    return file.member('types', `${stem}Response`, 'type')
  }
  const name = file.declare(`${stem}Output`)
  const printer = new MessageTypes(project, file, 'server')
  file.line(declareUnion(name, [...printer.responses(operation, 'ok'), ...printer.responses(operation, 'err')]))
  return name
}
