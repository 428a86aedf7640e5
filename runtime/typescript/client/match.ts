import { essenceOf } from '../wire/media-type.js'

export type Matcher = <Choice extends { mediaType: string }>(type: string, choices: Choice[]) => Choice | undefined

/** Enough where every choice is a plain type in lower case, and far smaller than `matchMediaType`. */
export const matchEssence: Matcher = (type, choices) => choices.find(({ mediaType }) => mediaType === essenceOf(type))
