import type { RustFile } from '../file.js'
import type { Endpoint } from '../operations/messages.js'
import { documentMethod, futureOf } from '../operations/traits.js'
import { bracketed } from '../syntax.js'
import { authOf, type Guard } from './security.js'

/** A server trait, and the function that binds an implementation of it to its operations. */
export interface Service {
  trait: string
  description: string | undefined
  routes: string
  endpoints: Endpoint[]
  /** The constant that lists what this is all or a part of. */
  whole: string
  guard: Guard
  /** The type that marks its routes, where it has the operations of one tag. */
  marker?: string
}

export function declareService(file: RustFile, service: Service): void {
  declareTrait(file, service)
  const { endpoints, guard, whole, marker } = service
  const verifier = isSecured(service)
    ? `Some(${file.import('std::sync::Arc')}::new(${guard.trait}Adapter(security)))`
    : 'None'
  file.blank()
  file.doc(
    `The operations of [\`${service.trait}\`], to merge with others or to configure before they become a router.`,
  )
  declareFunction(file, service, service.routes, marker ? `Routes<${marker}>` : 'Routes', () => {
    file.line(`let mut service = ${file.runtime('server/service', 'Service')}::new(api, state, ${verifier});`)
    for (const { operation, method } of endpoints) {
      const auth = authOf(file, operation, guard)
      file.line(auth ? bracketed('service.secured(', [`A::${method}`, auth.take], ');') : `service.open(A::${method});`)
    }
    file.line(`Routes::new(${file.member('operations', whole)}, service.endpoints)`)
  })
}

/** For a service that has every operation. */
export function declareRouter(file: RustFile, service: Service, name: string): void {
  file.blank()
  file.doc(`Serves [\`${service.trait}\`] with the default limits. Each handler gets a clone of \`state\`.`)
  declareFunction(file, service, name, file.import('axum::Router'), () =>
    file.line(asRouter(`${service.routes}(api, state${isSecured(service) ? ', security' : ''})`)),
  )
}

/** The router of routes whose types prove that they are the whole API. */
export function asRouter(routes: string): string {
  return `${routes}.into_router().expect("each operation has one handler")`
}

function declareTrait(file: RustFile, service: Service): void {
  const { trait, description, endpoints, guard } = service
  const contract = 'Implement each method as an `async fn`. It is called only with a valid request.'
  file.blank()
  file.doc([description, contract].filter(Boolean).join('\n\n'))
  file.block(`pub trait ${trait}<S = ()>: Send + Sync + 'static {`, () => {
    file.doc('A failure that the contract has no response for. The caller gets a 500 that says nothing of it.')
    file.line('type Error: Into<BoxError>;')
    if (isSecured(service)) {
      file.blank()
      file.doc('The verifiers, whose results the handlers get as `context.auth`.')
      file.line(`type Security: ${guard.trait};`)
    }
    for (const { operation, stem, method } of endpoints) {
      const auth = authOf(file, operation, guard)
      const type = file.member('operations', stem)
      const parameters = ['&self', `request: ${type}Request`, `context: Context<S${auth ? `, ${auth.type}` : ''}>`]
      file.blank()
      documentMethod(file, operation)
      file.line(
        bracketed(`fn ${method}(`, parameters, `) -> ${futureOf(file, `Result<${type}Response, Self::Error>`)};`),
      )
    }
  })
}

function declareFunction(file: RustFile, service: Service, name: string, result: string, body: () => void): void {
  file.line(`pub fn ${name}<A, S>(api: A, state: S${isSecured(service) ? ', security: A::Security' : ''}) -> ${result}`)
  file.line(`where\n    A: ${service.trait}<S>,\n    S: Clone + Send + Sync + 'static,`)
  file.block('{', body)
}

function isSecured({ endpoints }: Service): boolean {
  return endpoints.some(({ operation }) => operation.security.flat().length > 0)
}
