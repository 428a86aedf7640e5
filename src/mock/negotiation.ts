import type { Content, Operation, OperationResponse } from '../model/api.js'
import { defaultContent } from '../targets/typescript/messages.js'

export interface Selection {
  status: number
  response: OperationResponse
}

/** The `code` of a `Prefer` header, as written. */
export function preferredCode(prefer: string | null): string | undefined {
  return prefer?.match(/(?:^|[,;])\s*code\s*=\s*"?([^\s,;"]*)/i)?.[1]
}

/** The response that the document gives for this status: its own, its range's, or the default. */
export function responseWith({ responses }: Operation, status: number): Selection | undefined {
  if (!Number.isInteger(status) || status < 200 || status > 599) return undefined
  const response = [status, `${Math.floor(status / 100)}XX`, 'default']
    .map((wanted) => responses.find((each) => each.status === wanted))
    .find(Boolean)
  return response && { status, response }
}

/** A success if there is one. `default` counts as that only where no other does, since it usually stands for errors. */
export function usualResponse(operation: Operation): Selection | undefined {
  const statuses = operation.responses.map(({ status }) => Number(String(status).replace('XX', '00')))
  const status = statuses.find((each) => each >= 200 && each < 400)
  return responseWith(operation, status ?? 200) ?? responseWith(operation, statuses.find((each) => each >= 400) ?? 0)
}

/** The content that `Accept` likes best. If it likes none, it is ignored, as HTTP allows. */
export function chooseContent(contents: readonly Content[], accept: string | null): Content | undefined {
  const ranges = (accept ?? '').toLowerCase().split(',')
  const liked = ranges
    .map((range) => ({
      type: range.split(';')[0]?.trim() ?? '',
      weight: Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1),
    }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
  const matches = liked.map(({ type }) =>
    contents.filter(({ mediaType }) => {
      const offered = mediaType.split(';')[0]?.trim().toLowerCase() ?? ''
      return type.includes('*') ? offered.startsWith(type.slice(0, type.indexOf('*'))) : offered === type
    }),
  )
  return defaultContent(matches.find((each) => each.length > 0) ?? contents)
}
