import { cyclesOf } from '../../../model/components.js'
import { type Declaration, hasInlineChecks, innermost, type TypeUse, usesIn } from './types.js'

/** The declarations that are wanted, or contain one that is, at any depth. */
export function containing(declarations: Declaration[], wanted: (each: Declaration) => boolean): Set<Declaration> {
  const users = new Map<Declaration, Declaration[]>(declarations.map((each) => [each, []]))
  for (const declaration of declarations) {
    for (const type of usesIn(declaration).map(innermost))
      if (type.kind === 'declared') users.get(type.declaration)?.push(declaration)
  }
  const found = new Set(declarations.filter(wanted))
  for (const declaration of found) for (const user of users.get(declaration) ?? []) found.add(user)
  return found
}

/** What validation has to look at. */
export class Checked {
  readonly #declarations: Set<Declaration>

  /** `mayBeWrong` tells the types in which a language can make an invalid value out of valid parts. */
  constructor(declarations: Declaration[], mayBeWrong: (each: Declaration) => boolean) {
    this.#declarations = containing(declarations, (each) => mayBeWrong(each) || usesIn(each).some(hasInlineChecks))
  }

  has(declaration: Declaration): boolean {
    return this.#declarations.has(declaration)
  }

  covers(use: TypeUse): boolean {
    const type = innermost(use)
    return hasInlineChecks(use) || (type.kind === 'declared' && this.has(type.declaration))
  }
}

/**
 * The uses that need a pointer because a type would otherwise contain itself. `byValue` lists the uses that a
 * declaration embeds. Variants are tried first, as one pointer there also keeps every user of the union small.
 */
export function needingIndirection(
  declarations: Declaration[],
  byValue: (each: Declaration) => TypeUse[],
): Set<TypeUse> {
  const indirect = new Set<TypeUse>()
  const embedded = (declaration: Declaration): Declaration[] =>
    byValue(declaration).flatMap((use) =>
      use.type.kind === 'declared' && !indirect.has(use) ? use.type.declaration : [],
    )
  for (const kinds of [['union'], ['record', 'tuple']]) {
    for (const cycle of cyclesOf(declarations, embedded)) {
      const members = new Set(cycle)
      for (const use of cycle.filter(({ body }) => kinds.includes(body.kind)).flatMap(byValue))
        if (use.type.kind === 'declared' && members.has(use.type.declaration)) indirect.add(use)
    }
  }
  return indirect
}
