import type { Operation, Selector } from '../../../model/api.js'
import { schemesOf } from '../../../model/operation-facts.js'
import { capitalized } from '../../../model/words.js'
import type { RustFile } from '../file.js'
import type { RustProject } from '../project.js'
import { bracketed, quote, unescaped } from '../syntax.js'
import { type Endpoint, endpointsOf } from './messages.js'
import { declareRequest } from './requests.js'
import { declareResponses } from './responses.js'
import { declareSchemes, nameSchemes, type Scheme } from './schemes.js'

/** Endpoints, and the name of the constant that lists them. */
export interface Group {
  endpoints: Endpoint[]
  constant: string
}

/** What operations.rs declares, for the server and the client to build on. */
export interface Contract {
  operations: Group
  webhooks: Group
  /** Those that are asked for, by their names in the document. */
  schemes: Map<string, Scheme>
}

/** Prints operations.rs: each operation's request and responses, and what the document says about it. */
export function emitOperations(project: RustProject): Contract {
  const { api } = project
  const file = project.module('operations', { reexport: true, summary: 'The request and responses of each operation.' })
  const schemes = nameSchemes(schemesOf(api, [...api.operations, ...api.webhooks]))
  const declare = (operations: Operation[], noun: string): Group => {
    const endpoints = endpointsOf(project, operations)
    const constant = project.claimType([noun, `all_${noun}`].map((name) => name.toUpperCase()))
    for (const endpoint of endpoints) {
      declareRequest({ project, file }, endpoint)
      describe(file, endpoint, schemes)
      declareResponses({ project, file }, endpoint)
    }
    if (endpoints.length > 0) {
      const open = `pub const ${constant}: &[&${file.runtime('wire/operation', 'Operation')}] = &[`
      const entries = endpoints.map(({ stem }) => `${stem}Request::OPERATION`)
      file.blank()
      file.doc(`All the ${noun}, in the document's order.`)
      file.line(bracketed(open, entries, '];'))
    }
    return { endpoints, constant }
  }
  const contract = {
    operations: declare(api.operations, 'operations'),
    webhooks: declare(api.webhooks, 'webhooks'),
    schemes,
  }
  declareSchemes(file, [...schemes.values()])
  return contract
}

function describe(file: RustFile, { operation, stem, method }: Endpoint, schemes: Map<string, Scheme>): void {
  const { selectors, security } = operation
  const type = file.runtime('wire/operation', 'Operation')
  const alternatives = security.map((requirements) => {
    const each = requirements.map(({ scheme, scopes }) =>
      bracketed(`schemes::${schemes.get(scheme)?.constant}.with(&[`, scopes.map(quote), '])'),
    )
    return bracketed('&[', each, ']')
  })
  const selections = selectors.map((selector) => selectorOf(file, selector))
  const calls = [
    `&${type}::new(${[unescaped(method), operation.method, operation.path].map(quote).join(', ')})`,
    selectors.length > 0 && bracketed('.selectors(&[', selections, '])'),
    security.flat().length > 0 && bracketed('.security(&[', alternatives, '])'),
  ]
  const value = calls.filter(Boolean).join('\n').replaceAll('\n', '\n    ')
  file.item(`impl ${file.runtime('wire/operation', 'Described')} for ${stem}Request`, () =>
    file.line(`const OPERATION: &${type} = ${value};`),
  )
}

function selectorOf(file: RustFile, { in: location, name, value }: Selector): string {
  const wanted = value === undefined ? 'None' : `Some(${quote(value)})`
  return `${file.runtime('wire/operation', 'Selector')}::${capitalized(location)}(${quote(name)}, ${wanted})`
}
