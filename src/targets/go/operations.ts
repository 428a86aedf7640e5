import type { Content } from '../../model/api.js'
import { hasOwnRules } from '../../model/facts.js'
import { contentSchema } from '../../model/reach.js'
import { capitalized } from '../../model/words.js'
import type { GoProject } from './project.js'
import { goCase } from './syntax.js'

/** Gives each body a type: `CreatePetRequestBody`, `CreatePetResponse201`. That of a stream is the type of an item. */
export function declareBodies(project: GoProject): void {
  const declare = (name: string, contents: Content[]): void => {
    const seen = new Set<unknown>()
    // JSON has the plain name.
    for (const content of contents.toSorted((a, b) => Number(b.kind === 'json') - Number(a.kind === 'json'))) {
      const schema = contentSchema(content)
      const identity = schema && (hasOwnRules(schema) ? schema : (schema.ref ?? schema))
      if (!schema || seen.has(identity)) continue
      const subtype = seen.size > 0 ? goCase(content.mediaType.replace(/^.*?\/|;.*/g, '')) : ''
      project.plan.declare(schema, project.claim(name + subtype, `${name + subtype}Content`))
      seen.add(identity)
    }
  }
  for (const operation of [...project.api.operations, ...project.api.webhooks]) {
    const stem = project.operationStem(operation)
    declare(`${stem}RequestBody`, operation.body?.contents ?? [])
    for (const { status, contents } of operation.responses)
      declare(`${stem}Response${capitalized(String(status))}`, contents)
  }
}
