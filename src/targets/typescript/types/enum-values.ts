import type { Shape } from '../../../model/shape.js'
import { hasInPlaceChildren } from '../../../model/walk.js'
import { typeCase } from '../../shared/type-names.js'
import type { Project } from '../project.js'
import { literal } from '../syntax.js'

/** Lists the values of a string enum, and of those written inline in a record's properties, for use at run time. */
export function declareEnumValues(project: Project, name: string, shape: Shape): void {
  if (shape.kind !== 'record') {
    declareList(project, name, shape, 1)
    return
  }
  if (shape.bases.length > 0) return
  for (const field of shape.fields) {
    if (!field.schema.enum && !hasInPlaceChildren(field.schema)) continue
    const inline = project.shapes.of(field.schema)
    if (inline.kind !== 'enum') continue
    // A named enum has the first claim to its name.
    const stem = name + typeCase(field.name)
    declareList(project, project.names.typeScope.has(stem) ? `${stem}Property` : stem, inline, 2)
  }
}

function declareList({ types: { file } }: Project, stem: string, shape: Shape, fewest: number): void {
  if (shape.kind !== 'enum' || shape.values.length < fewest) return
  if (!shape.values.every((value) => typeof value === 'string')) return
  const values = shape.values.map(literal)
  const list = values.join(', ').length > 80 ? `\n  ${values.join(',\n  ')},\n` : values.join(', ')
  file.blank()
  file.line(`export const ${file.declare(`${stem}Values`)} = [${list}] as const`)
}
