import type { Body } from './call.js'
import { type Matcher, matchEssence } from './match.js'

/** A body that is written as text, unless it is undefined. */
export function textBody(value: unknown, type: string, encode: (value: unknown) => string): Body | undefined {
  return value === undefined ? undefined : { content: encode(value), type }
}

/** The body for the caller's content type. The first choice is the default. */
export function chooseBody(
  type: string | undefined,
  choices: { mediaType: string; body: () => Body | undefined }[],
  match: Matcher = matchEssence,
): Body | undefined {
  const choice = type === undefined ? choices[0] : match(type, choices)
  if (!choice) throw new TypeError(`The contentType must be one of ${choices.map((each) => each.mediaType).join(', ')}`)
  return choice.body()
}

/** The caller's content type, unless it is absent or is itself a range. */
export function concreteType(type: string | undefined): string | undefined {
  return type?.includes('*') ? undefined : type
}
