import { byFirstTag } from '../../../model/operation-facts.js'
import { typeCase } from '../../shared/type-names.js'
import type { TsFile } from '../file.js'
import { arrayLiteral, objectLiteral } from '../literals.js'
import type { Project } from '../project.js'
import { objectKey, quote } from '../syntax.js'
import { type HandlerMember, printMembers, typeParameters } from './handlers.js'

function byTag(members: readonly HandlerMember[]): [tag: string, members: HandlerMember[]][] {
  return Array.from(byFirstTag(members)).flatMap(([tag, group]) => (tag === undefined ? [] : [[tag, group]]))
}

/** Declares an interface for each tag, and gives them as the API's interface extends them. */
export function declareTagInterfaces(project: Project, members: readonly HandlerMember[], file: TsFile): string[] {
  const descriptions = new Map(project.api.tags.map(({ name, description }) => [name, description]))
  return byTag(members).map(([tag, group]) => {
    const wanted = `${typeCase(tag) || 'Tag'}Api`
    const name = file.declare(wanted === project.names.api ? `${typeCase(tag)}TagApi` : wanted)
    const { declared, passed } = typeParameters(group)
    file.blank()
    file.doc(descriptions.get(tag))
    file.block(`export interface ${name}${declared} {`, () => printMembers(project, group, file))
    return name + passed
  })
}

export function declareServices(project: Project, members: readonly HandlerMember[], file: TsFile): void {
  const helper = (name: string): string => file.runtime('server/services', name, 'type')
  const { api } = project.names
  const { declared, passed } = typeParameters(members)
  const isSecured = members.some((member) => member.isSecured)
  const tags = byTag(members).map(([tag, group]) => {
    const names = group.map(({ operation }) => quote(project.names.operation(operation)))
    return `${objectKey(tag)}: ${arrayLiteral(names)}`
  })
  if (tags.length > 0) {
    file.blank()
    file.doc('The operations under each tag. One with several tags is under its first.')
    file.line(`export const operationsByTag = ${objectLiteral(tags)} as const`)
  }

  file.blank()
  file.doc('Some of the operations, with handlers and a state of their own.')
  file.line(`export function service<Name extends OperationName, ${declared.slice(1)}(
  names: readonly Name[],
  handlers: Partial<${api}${passed}> & Record<NoInfer<Name>, unknown>,
  ...[options]: ${file.runtime('server/options', 'ServiceOptions', 'type')}<State>
): ${helper('Service')}<Name, ${isSecured ? 'NoInfer<Who>' : 'unknown'}> {
  return { operations: names, handlers, state: options?.state }
}`)

  file.blank()
  file.doc('Joins services into what `createRouter` takes. Between them they must handle each operation once.')
  file.line(`export function combineServices<const Services extends readonly ${helper('Service')}<OperationName>[]>(
  services: ${helper('Covering')}<Services, OperationName>,
): ${api}<unknown${isSecured ? `, ${helper('IdentitiesOf')}<Services> & Identities` : ''}> {
  return ${file.runtime('server/services', 'combine')}(Object.keys(operations), services)
}`)
}
