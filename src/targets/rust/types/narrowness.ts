import { originAt } from '../../../model/origin.js'
import type { Schema } from '../../../model/schema.js'
import type { Foundation } from '../../shared/plan/foundation.js'
import { hasOverlap } from '../../shared/plan/overlap.js'
import type { Declaration } from '../../shared/plan/types.js'

/** Warns of the types that decoding a valid value can lose something to. One option mends all, so each kind is said once. */
export function warnOfNarrowTypes({ context, plan, settings }: Foundation, declarations: Declaration[]): void {
  if (settings.wideTypes || !settings.serde) return
  const warn = (origins: Schema['origin'][], loss: string, remedy: string): void => {
    if (origins.length === 0) return
    const others = new Set(origins).size - 1
    const where = others > 0 ? `, here and in ${others} other ${others > 1 ? 'places' : 'place'}` : ''
    context.warn({
      code: 'narrow-type',
      message: loss + where,
      hint: `add --wide-types to ${remedy}`,
      origin: origins[0],
    })
  }
  warn(
    Array.from(plan.rounded, ({ origin }) => origin && originAt(origin, 'format')),
    'a float is an f32 in Rust, which rounds it to about seven digits',
    'make it an f64',
  )
  warn(
    declarations.filter(({ body }) => body.kind === 'union' && hasOverlap(body)).map(({ schema }) => schema.origin),
    'an object becomes one variant of this anyOf in Rust, and loses the properties that only other branches declare',
    'keep them',
  )
}
