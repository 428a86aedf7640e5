import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import type { IncomingHttpHeaders, ServerResponse } from 'node:http'
import { text } from 'node:stream/consumers'
import type { Target } from '../../../src/extension.js'
import { type Endpoint, endpointsOf } from '../../../src/targets/rust/operations/messages.js'
import { RustProject } from '../../../src/targets/rust/project.js'
import { quote } from '../../../src/targets/rust/syntax.js'
import { groupNames } from '../../../src/targets/typescript/messages.js'
import { listen } from '../../client/support.js'
import { cases } from '../../support/cases.js'
import { filesFor } from '../../support/exam.js'
import { RustCrate } from '../../support/rust.js'

// One program serves every document, since each run of the compiler has a fixed cost.

export const httpCases = cases.filter(({ requests, calls }) => requests.length + calls.length > 0)

export function fixture(name: string): string {
  return readFileSync(new URL(name, import.meta.url), 'utf8')
}

export function moduleOf(caseName: string): string {
  return caseName.replaceAll('-', '_')
}

/** The status of a response in which the program tells the test something. */
export const told = 299

export async function writeCrate(): Promise<RustCrate> {
  const crate = new RustCrate('http-exam')
  const add = async (module: string, document: string, options = {}) =>
    crate.add(module, await filesFor(document, { lang: 'rust', ...options }))
  const glue: string[] = []
  for (const { name, spec } of httpCases) {
    await add(moduleOf(name), spec)
    glue.push(examinee(moduleOf(name), await endpointsIn(spec)))
  }
  await add('wire', fixture('wire.yaml'))
  await add('names', fixture('names.yaml'), { name: 'odd' })
  await add('guarded', fixture('guarded.yaml'), { traitPerTag: true })
  await add('names_by_tag', fixture('names.yaml'), { traitPerTag: true, only: ['server'] })
  crate.write('by_hand.rs', fixture('by_hand.rs'))
  const nested = [...httpCases.map(({ name }) => moduleOf(name)), 'wire'].map(
    (module) => `.nest("/${module}", exam_${module}::router())`,
  )
  crate.write(
    'main.rs',
    `${fixture('main.rs')}
    fn examinees() -> axum::Router { axum::Router::new()${nested.join('')} }
    ${glue.join('\n')}
    ${relay('wire', await endpointsIn(fixture('wire.yaml')))}`,
  )
  return crate
}

export interface Program {
  origin: string
  stop(): void
}

export async function start(path: string): Promise<Program> {
  const child = spawn(path, { stdio: ['pipe', 'pipe', 'ignore'] })
  const [address] = await once(child.stdout, 'data')
  return { origin: `http://${String(address).trim()}`, stop: () => void child.stdin.end() }
}

export interface Seen {
  method: string
  url: string
  headers: IncomingHttpHeaders
  body: string
}

/** A server on a loopback port that keeps what it is sent. */
export async function witness(answer: (request: Seen, response: ServerResponse) => void) {
  const seen: Seen[] = []
  const origin = await listen(async (request, response) => {
    seen.push({ method: request.method!, url: request.url!, headers: request.headers, body: await text(request) })
    answer(seen.at(-1)!, response)
  })
  return { origin, seen }
}

type Named = Endpoint & { name: string }

async function endpointsIn(document: string): Promise<Named[]> {
  let endpoints: Named[] = []
  const probe: Target = {
    name: 'probe',
    emit(api, context) {
      const project = new RustProject(api, context)
      const found = endpointsOf(project, project.api.operations)
      endpoints = found.map((endpoint) => ({ ...endpoint, name: project.operationName(endpoint.operation) }))
      return []
    },
  }
  await filesFor(document, { lang: 'probe', targets: [probe] })
  return endpoints
}

function implementation(module: string, endpoints: Named[], body: (endpoint: Named) => string, rest: string): string {
  const methods = endpoints.map(
    (
      endpoint,
    ) => `async fn ${endpoint.method}(&self, request: api::${endpoint.stem}Request, context: api::server::Context)
      -> Result<api::${endpoint.stem}Response, Self::Error> { ${body(endpoint)} }`,
  )
  return `#[allow(unused, clippy::match_single_binding)]
  mod exam_${module} {
    use crate::${module} as api;
    use api::client::Client;
    use serde_json::{Value, json};
    struct Examinee;
    impl api::server::Api for Examinee { type Error = api::server::BoxError; ${methods.join('\n')} }
    fn served() -> axum::Router {
      api::server::routes(Examinee, ()).on_error(|error, _| Some(crate::told(error.to_string()))).into_router().unwrap()
    }
    ${rest}
  }`
}

/** Handlers that tell what they received, and a route that makes a call. Both speak of requests as TypeScript does. */
function examinee(module: string, endpoints: Named[]): string {
  const places = ({ members, body }: Named) => [
    ...members.map(({ name, parameter }) => ({
      name,
      key: `["${groupNames[parameter.in]}"][${quote(parameter.name)}]`,
    })),
    ...(body && !body.enumName ? [{ name: 'body', key: '["body"]' }] : []),
  ]
  const echo = (endpoint: Named) => `let mut input = json!({});
    ${places(endpoint)
      .map(({ name, key }) => `input${key} = json!(request.${name});`)
      .join('\n')}
    Err(json!({ "operation": "${endpoint.name}", "input": input }).to_string().into())`
  const arms = endpoints
    .filter(({ body }) => !body?.enumName)
    .map((endpoint) => {
      const fields = places(endpoint).map(({ name, key }) => `${name}: crate::parse(&input${key})`)
      return `"${endpoint.name}" => client.${endpoint.method}(api::${endpoint.stem}Request { ${fields} }).await.err(),`
    })
  const call = `async fn call(text: String) -> String {
      let (base_url, operation, input): (String, String, Value) = serde_json::from_str(&text).unwrap();
      let client = api::client::ReqwestClient::new(base_url).unwrap();
      let error: Option<api::client::ClientError> = match operation.as_str() { ${arms.join('\n')} _ => None };
      error.map(|error| error.to_string()).unwrap_or_default()
    }
    pub fn router() -> axum::Router { served().route("/-call", axum::routing::post(call)) }`
  return implementation(module, endpoints, echo, call)
}

/** Handlers that pass each request on through the client, to the server that the caller names. */
function relay(module: string, endpoints: Named[]): string {
  const pass = ({ method }: Named) => `let upstream = context.headers()["x-upstream"].to_str()?;
    Ok(api::client::ReqwestClient::new(upstream)?.${method}(request).await?)`
  return implementation(module, endpoints, pass, 'pub fn router() -> axum::Router { served() }')
}
