import type { Foundation } from './foundation.js'
import { Losses } from './losses.js'
import type { Declaration } from './types.js'

/** Warns of each union that may lose what no option keeps. `anyValue` is a type of the language that holds any JSON. */
export function warnOfNarrowUnions(
  { context, shapes }: Foundation,
  declarations: Declaration[],
  language: string,
  anyValue: string,
): void {
  const losses = new Losses(declarations, shapes.facts)
  for (const { body, schema } of declarations) {
    const lost = body.kind === 'union' && losses.in(body)
    if (!lost) continue
    const name = schema.name?.text
    const option = `--map-schema ${name ?? 'Name'}=${anyValue}`
    context.warn({
      code: 'narrow-type',
      message: `a value that fits several of these branches becomes one variant in ${language}, and may lose ${lost.join('.')}, which another branch holds`,
      hint: name ? `add ${option} to keep it` : `make this a named schema and add ${option} to keep it`,
      origin: schema.origin,
    })
  }
}
