import type { Outcome } from '../../../model/operation-facts.js'
import { unescaped } from '../syntax.js'
import { bodyType, declareBodyEnum, derives, memberType, type Site } from './field-types.js'
import { type Endpoint, hasNamedFields, type Variant, variantPattern } from './messages.js'

const suffixes = { ok: 'Ok', err: 'Err' } as const
const halves: readonly Outcome[] = ['ok', 'err']

/** Declares the enum of all responses, its two halves, and the conversions between them. */
export function declareResponses(site: Site, { stem, variants, method }: Endpoint): void {
  const { file } = site
  const whole = `${stem}Response`
  const inHalf = (half: Outcome): Variant[] => variants.filter(({ outcomes }) => outcomes.includes(half))
  const subject = `\`${unescaped(method)}\``
  declareEnum(site, whole, `The responses of ${subject}.`, variants, true)
  declareEnum(site, `${stem}Ok`, `The successes of ${subject}.`, inHalf('ok'), false)
  declareEnum(site, `${stem}Err`, `The other responses of ${subject}.`, inHalf('err'), false)
  for (const { body } of variants) declareBodyEnum(site, body)

  file.item(`impl ${whole}`, () => {
    file.item(`pub fn into_result(self) -> Result<${stem}Ok, ${stem}Err>`, () => {
      file.block('match self {', () => {
        for (const variant of variants) {
          for (const half of variant.outcomes) {
            const guard = half === 'ok' && variant.outcomes.length > 1 ? ' if status.is_success()' : ''
            const value = `${suffixes[half]}(${variantPattern(stem + suffixes[half], variant)})`
            file.line(`${variantPattern('Self', variant)}${guard} => ${value},`)
          }
        }
      })
    })
  })
  for (const half of halves) {
    const name = stem + suffixes[half]
    const arms = inHalf(half).map(
      (variant) => `${variantPattern(name, variant)} => ${variantPattern('Self', variant)},`,
    )
    file.item(`impl From<${name}> for ${whole}`, () => {
      file.item(`fn from(response: ${name}) -> Self`, () => {
        if (arms.length === 0) file.line('match response {}')
        else file.block('match response {', () => file.line(arms.join('\n')))
      })
    })
  }
}

function declareEnum(site: Site, name: string, summary: string, variants: Variant[], hasDocs: boolean): void {
  const { file } = site
  file.blank()
  file.doc(summary)
  file.line(derives(variants.map(({ body }) => body)))
  if (variants.length === 0) file.line(`pub enum ${name} {}`)
  else {
    file.block(`pub enum ${name} {`, () => {
      for (const variant of variants) declareVariant(site, variant, hasDocs)
    })
  }
}

function declareVariant(site: Site, variant: Variant, hasDocs: boolean): void {
  const { file } = site
  const { response, name, hasStatus, members, body } = variant
  if (hasDocs) file.doc(response.description)
  if (!hasNamedFields(variant)) {
    file.line(body ? `${name}(${bodyType(site, body)}),` : `${name},`)
    return
  }
  const fields = (): void => {
    if (hasStatus) file.line(`status: ${file.import('http::StatusCode')},`)
    for (const member of members) {
      if (hasDocs) file.doc(member.parameter.description)
      file.line(`${member.name}: ${memberType(site, member)},`)
    }
    if (body) file.line(`body: ${bodyType(site, body)},`)
  }
  file.block(`${name} {`, fields, '},')
}
