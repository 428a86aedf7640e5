import { isOpenRange } from '../../../model/operation-facts.js'
import type { RustFile } from '../file.js'
import type { RustProject } from '../project.js'
import { type BodyType, type Choice, isStreamed, type Member } from './messages.js'

/** Prints the declarations of operations.rs. */
export interface Site {
  project: RustProject
  file: RustFile
}

export function memberType({ project, file }: Site, { parameter, context, holder }: Member): string {
  if (holder === 'lines') return 'Vec<String>'
  const type = project.typeOf(file, parameter.schema, context)
  return holder === 'optional' ? `Option<${type}>` : type
}

export function bodyType(site: Site, { enumName, choices }: BodyType): string {
  return enumName ?? choices.map((choice) => choiceType(site, choice)).join()
}

/** Declares the enum of a body that has several media types. */
export function declareBodyEnum(site: Site, body: BodyType | undefined): void {
  if (!body?.enumName) return
  const { file } = site
  file.blank()
  file.line(derives([body]))
  file.block(`pub enum ${body.enumName} {`, () => {
    for (const choice of body.choices) {
      file.doc(`\`${choice.content.mediaType}\``)
      file.line(`${choice.variant}(${choiceType(site, choice)}),`)
    }
  })
}

export function derives(bodies: (BodyType | undefined)[], more: string[] = []): string {
  return `#[derive(${['Debug', ...(bodies.some(isStreamed) ? [] : ['Clone', 'PartialEq']), ...more].join(', ')})]`
}

function choiceType({ project, file }: Site, { content, context }: Choice): string {
  const wire = (name: string): string => file.runtime('wire/body', name)
  if ('item' in content) return `${wire('Items')}<${project.typeOf(file, content.item, context)}>`
  const type = 'schema' in content ? project.typeOf(file, content.schema, context) : wire('Body')
  return isOpenRange(content) ? `${wire('Media')}<${type}>` : type
}
