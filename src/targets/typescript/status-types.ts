import type { Operation, OperationResponse } from '../../model/api.js'
import { hundredOf, type Outcome, outcomesOf } from '../../model/operation-facts.js'
import type { TsFile } from './file.js'
import type { Project } from './project.js'

const rangeTypes = new WeakMap<Project, string>()

/**
 * The type of a response's `status` among the successes or among the others, if it has one there. A range is a union of
 * literals without the codes that are declared more exactly, so that comparing `status` narrows.
 */
export function statusOf(
  project: Project,
  operation: Operation,
  response: OperationResponse,
  outcome: Outcome,
  file: TsFile,
): string | undefined {
  const { status } = response
  const outcomes = outcomesOf(operation, response)
  if (!outcomes.includes(outcome)) return undefined
  if (typeof status === 'number') return String(status)

  const declared = operation.responses.map((each) => each.status)
  const others = outcomes.includes('ok') ? [3, 4, 5] : [2, 3, 4, 5]
  const undeclared = (outcome === 'ok' ? [2] : others).filter(
    (first) => !declared.some((each) => each === `${first}XX`),
  )
  const hundreds = status === 'default' ? undeclared : [hundredOf(status)]
  if (hundreds.length === 0) return undefined
  const range = `${file.member('types', rangeType(project), 'type')}<${hundreds.join(' | ')}>`
  const exact = declared.filter((each) => typeof each === 'number' && hundreds.includes(hundredOf(each)))
  return exact.length > 0 ? `${file.global('Exclude')}<${range}, ${exact.join(' | ')}>` : range
}

/** Declares the helper in types.ts itself, which then stands alone. */
export function declareStatusRanges(project: Project, file: TsFile): void {
  const name = rangeTypes.get(project)
  if (!name) return
  const digit = project.names.typeScope.claim(['Digit', 'StatusDigit'], 'digit')
  file.blank()
  file.line(`type ${digit} = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9`)
  file.doc(`Every status with this first digit: \`${name}<4>\` is 400 to 499.`)
  file.line(`export type ${name}<First extends number> =`)
  file.line(`  \`\${First}\${${digit}}\${${digit}}\` extends \`\${infer Status extends number}\` ? Status : never`)
}

function rangeType(project: Project): string {
  const name = rangeTypes.get(project) ?? project.names.typeScope.claim(['StatusRange', 'HttpStatusRange'], 'status')
  rangeTypes.set(project, name)
  return name
}
