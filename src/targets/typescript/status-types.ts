import type { Operation, OperationResponse } from '../../model/api.js'
import type { TsFile } from './file.js'
import type { Project } from './project.js'

const rangeTypes = new WeakMap<Project, string>()

/**
 * The type of a response's `status` among the successes or among the others, if it has one there. A range is a union of
 * literals without the codes that are declared more exactly, so that comparing `status` narrows.
 */
export function statusOf(
  project: Project,
  { responses }: Operation,
  { status }: OperationResponse,
  outcome: 'ok' | 'err',
  file: TsFile,
): string | undefined {
  const wantsSuccess = outcome === 'ok'
  if (status !== 'default' && (hundredOf(status) === 2) !== wantsSuccess) return undefined
  if (typeof status === 'number') return String(status)

  const declared = responses.map((response) => response.status)
  const declaresSuccess = declared.some((each) => hundredOf(each) === 2)
  const hundreds =
    status === 'default'
      ? [2, 3, 4, 5].filter(
          (hundred) =>
            !declared.some((each) => each === `${hundred}XX`) && (hundred === 2 && !declaresSuccess) === wantsSuccess,
        )
      : [hundredOf(status)]
  if (hundreds.length === 0) return undefined
  const range = `${file.member('types', rangeType(project), 'type')}<${hundreds.join(' | ')}>`
  const exact = declared.filter((each) => typeof each === 'number' && hundreds.includes(hundredOf(each)))
  return exact.length > 0 ? `${file.global('Exclude')}<${range}, ${exact.join(' | ')}>` : range
}

function hundredOf(status: OperationResponse['status']): number {
  return Number(String(status)[0])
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
