import type { Operation } from '../../../model/api.js'
import { scopedSchemes } from '../../../model/operation-facts.js'
import type { RustFile } from '../file.js'
import { credentialKind, type Scheme } from '../operations/schemes.js'
import { futureOf } from '../operations/traits.js'
import { bracketed, quote } from '../syntax.js'

/** What a handler learns of its caller. */
interface Auth {
  /** The type, where `Self::Security` implements the verifiers. */
  type: string
  /** A closure that takes the value from the verifiers' results. */
  take: string
}

/** A trait of verifiers, for some operations. */
export interface Guard {
  trait: string
  schemes: Scheme[]
}

const credentialParameters = { token: ['token: String'], basic: ['credentials: Basic'], none: [] }
const credentialArguments = { token: 'check.token()?, ', basic: 'check.basic()?, ', none: '' }

/** Declares the trait, and the adapter through which the runtime calls it. */
export function declareGuard(file: RustFile, { trait, schemes }: Guard, operations: Operation[]): void {
  const scoped = scopedSchemes(operations)
  file.blank()
  file.doc('A verifier for each security scheme. It runs before anything else is read, and says who is calling.')
  file.block(`pub trait ${trait}: Send + Sync + 'static {`, () => {
    for (const { scheme, type } of schemes)
      file.line(`type ${type}: ${scoped.has(scheme.name) ? 'Scoped + ' : ''}Send + 'static;`)
    for (const { scheme, member, type } of schemes) {
      const parameters = ['&self', ...credentialParameters[credentialKind(scheme)], "check: Check<'_>"]
      file.blank()
      file.doc(scheme.description)
      file.line(bracketed(`fn ${member}(`, parameters, `) -> ${futureOf(file, `Result<Self::${type}, Denial>`)};`))
    }
  })

  file.blank()
  file.line(`struct ${trait}Adapter<V>(V);`)
  file.item(`impl<V: ${trait}> ${file.runtime('server/security', 'Verify')} for ${trait}Adapter<V>`, () => {
    file.item(
      `fn verify<'a>(&'a self, check: Check<'a>) -> ${file.runtime('server/security', 'Verification')}<'a>`,
      () => {
        file.block('match check.requirement.scheme.name {', () => {
          for (const { scheme, member } of schemes) {
            const credential = credentialArguments[credentialKind(scheme)]
            const run = scoped.has(scheme.name) ? 'run_scoped' : 'run'
            file.line(`${quote(scheme.name)} => check.${run}(V::${member}(&self.0, ${credential}check)),`)
          }
          file.line('_ => None,')
        })
      },
    )
  })
}

/** An identity is optional unless every alternative has it. There is nothing for an operation that is open to all. */
export function authOf(file: RustFile, { security }: Operation, guard: Guard): Auth | undefined {
  const names = [...new Set(security.flat().map(({ scheme }) => scheme))]
  const parts = names.flatMap((name) => guard.schemes.filter(({ scheme }) => scheme.name === name))
  if (parts.length === 0) return undefined
  const identities = parts.map(({ scheme, type, constant }) => {
    const isCertain = security.every((requirements) => requirements.some((each) => each.scheme === scheme.name))
    const identity = `<Self::Security as ${guard.trait}>::${type}`
    const take = `granted.take(&${file.member('operations', 'schemes')}::${constant})`
    return { isCertain, take, type: isCertain ? identity : `Option<${identity}>` }
  })
  const [only] = identities
  if (only && identities.length === 1)
    return { type: only.type, take: `|granted| ${only.isCertain ? only.take : `Some(${only.take})`}` }
  const types = identities.map(({ type }) => type)
  const values = identities.map(({ isCertain, take }) => (isCertain ? `${take}?` : take))
  return { type: bracketed('(', types, ')'), take: bracketed('|granted| Some((', values, '))') }
}
