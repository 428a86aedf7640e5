import type { Origin } from '../../../model/origin.js'
import { objectLiteral } from '../literals.js'
import type { Project } from '../project.js'
import { objectKey, quote } from '../syntax.js'

/** Positions have a module of their own, so that server.ts stays the same however the document is saved. */
export const sourcesModule = 'sources'

/** Writes the runtime's `Sources`. */
export function declareSources(project: Project): void {
  const placed = [...project.api.operations, ...project.api.webhooks].flatMap((operation) =>
    operation.origin ? { name: project.names.operation(operation), ...positionOf(operation.origin) } : [],
  )
  const document = placed[0]?.document ?? ''
  const positions = placed.map((each) => {
    const whole = quote(each.line === undefined ? each.document : `${each.document}:${each.line}`)
    return `${objectKey(each.name)}: ${(each.document === document && each.line) || whole}`
  })
  const members = [`document: ${quote(document)}`, `positions: ${objectLiteral(positions)}`]
  const file = project.file(`runtime/${sourcesModule}`)
  file.doc('Where each operation is declared, for the reports of `debug`.')
  file.line(`export const sources = ${objectLiteral(members)}`)
}

/** The base name alone, so that the output does not depend on where the document is kept. */
function positionOf({ source, at }: Origin): { document: string; line: number | undefined } {
  const segments = source.name.replace(/[?#].*/s, '').split(/[/\\]/)
  return { document: segments.findLast(Boolean) ?? '', line: source.locate(at)?.line }
}
