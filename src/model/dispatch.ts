import type { JsonKind } from './json.js'

/** How to find the branch of a union that a value belongs to. Branches are indices; a kind with no entry fits none. */
export type Dispatch = Map<JsonKind, Choice>

/** Each shortcut leaves out only branches that the value provably does not belong to. */
export type Choice =
  /** Try each, in order. One branch needs no trial, and none is a failure. */
  | { by: 'trial'; branches: number[] }
  /** Look at a property's value; `otherwise` serves an absent or unknown one. */
  | { by: 'tag'; property: string; cases: TagCase[]; otherwise: number[] }
  /** The first of these keys that is present picks the branch; `otherwise` serves when none is. */
  | { by: 'key'; cases: { key: string; branch: number }[]; otherwise: number[] }

export interface TagCase {
  values: (string | number | boolean)[]
  /** Tried in order; usually there is one. */
  branches: number[]
}
