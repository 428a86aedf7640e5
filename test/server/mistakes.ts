/** The parts of an API that the mistakes are made with. */
export interface Subject {
  /** An operation whose 200 has a JSON object with a required string `field`. */
  operation: string
  field: string
  /** The name of that object's type. */
  type: string
  /** The `security` option, with a comma after it, if the API needs one. */
  security?: string
  /** An operation whose 200 has a list as its body, and the header that it requires. */
  header?: { operation: string; name: string }
}

export interface Mistake {
  title: string
  /** One line of TypeScript. */
  code: string
  /** What the compiler must say about that line. */
  says: RegExp
}

/** TypeScript takes three lines to get through a function's type and its promise, and the rest to reach the field. */
const longestMessage = 8

export function mistakesWith({ operation, field, type, security = '', header }: Subject): Mistake[] {
  const handler = (name: string, result: string) => `use({ ...api, async ${name}() { return ${result} } })`
  const others = `(Object.keys(operations) as Exclude<OperationName, '${operation}'>[])`
  const whole = `service(Object.keys(operations) as OperationName[], api, { state })`
  const mistakes: [string, string, string][] = [
    ['a missing handler', `use(api as Omit<typeof api, '${operation}'>)`, `Property '${operation}' is missing`],
    [
      'a misspelt handler',
      handler(`${operation}s`, '{ status: 404 }'),
      `'${operation}s' does not exist .* Did you mean to write '${operation}'`,
    ],
    [
      'an undeclared status',
      handler(operation, '{ status: 418 }'),
      `'{ status: 418; }' is not assignable to type '\\w+Response'`,
    ],
    [
      'a wrong field',
      handler(operation, `{ status: 200, body: { ...body, ${field}: 5 } }`),
      `'body.${field}' are incompatible.*'number' is not assignable to type 'string'`,
    ],
    [
      'a missing field',
      handler(operation, `{ status: 200, body: body as Omit<typeof body, '${field}'> }`),
      `Property '${field}' is missing`,
    ],
    ['the wrong state', `createRouter(api, { ${security} state: 'db' })`, `'string' is not assignable to type 'State'`],
    ['no state', `createRouter(api, { ${security} })`, `Property 'state' is missing`],
    [
      'a gap between services',
      `combineServices([service(${others}, api, { state })])`,
      `'no service handles': "${operation}"`,
    ],
    [
      'an overlap of services',
      `combineServices([${whole}, service(['${operation}'], api, { state })])`,
      `'more than one service handles': "${operation}"`,
    ],
  ]
  if (header) {
    const code = handler(header.operation, '{ status: 200, headers: {}, body: [] }')
    mistakes.push(['a missing header', code, `Property '+${header.name}'+ is missing`])
  }
  const preamble = [
    "import { type Api, combineServices, createRouter, type OperationName, operations, service } from './server.js'",
    `import type { ${type} } from './types.js'`,
    `interface State { db: string }; declare const state: State, api: Api<State>, body: ${type}`,
    'declare function use(api: Api<State>): void;',
  ].join('; ')
  return mistakes.map(([title, code, says], index) => ({
    title,
    code: index === 0 ? `${preamble} ${code}` : code,
    says: new RegExp(says, 's'),
  }))
}

export function sourceOf(mistakes: Mistake[]): { path: string; content: string } {
  return { path: 'mistakes.ts', content: mistakes.map(({ code }) => `${code}\n`).join('') }
}

/** What is wrong with the compiler's report of the mistake at this index, if anything. */
export function faultIn(errors: string[], { says }: Mistake, index: number): string | undefined {
  const own = errors.filter((error) => error.includes(`mistakes.ts(${index + 1},`))
  const [message = ''] = own
  if (own.length !== 1) return `${own.length} errors on its line:\n${own.join('\n')}`
  if (!says.test(message)) return `the message does not match ${says}:\n${message}`
  return message.split('\n').length > longestMessage ? `the message is too long:\n${message}` : undefined
}
