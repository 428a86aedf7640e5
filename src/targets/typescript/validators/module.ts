import type { TsFile } from '../file.js'
import { indent } from '../syntax.js'

/** The runtime file that each helper comes from. */
const helperModules = {
  issues: ['fail', 'mismatch', 'unlisted', 'inexact', 'nest', 'merge', 'misnamed'],
  rules: [
    'isObject',
    'isArray',
    'isNumber',
    'isInteger',
    'isExactInteger',
    'isSmallInteger',
    'isWideInteger',
    'isWideNumber',
    'isDate',
    'isFile',
    'own',
    'keysOf',
    'isShorter',
    'isLonger',
    'isMultiple',
    'isAmong',
    'hasRepeats',
  ],
  unions: ['anyOf', 'oneOf', 'once'],
  formats: [
    'isDateText',
    'isTime',
    'isDateTime',
    'isDuration',
    'isUuid',
    'isBase64',
    'isHostname',
    'isIpv4',
    'isIpv6',
    'isEmail',
    'isUri',
    'isUriReference',
  ],
  convert: [
    'drop',
    'toBigInt',
    'toNumber',
    'refuseWide',
    'toDate',
    'convertProperties',
    'convertItems',
    'convertByBranch',
    'hideByBranch',
  ],
  validate: ['validate', 'conforms', 'standardSchema'],
} as const

export type Helper = (typeof helperModules)[keyof typeof helperModules][number]

const moduleOfHelper = new Map<string, string>(
  Object.entries(helperModules).flatMap(([module, helpers]) => helpers.map((helper) => [helper, module] as const)),
)

export function isHelper(name: string): boolean {
  return moduleOfHelper.has(name)
}

/** The top level of validators.ts below its public part: constants and functions, each written once however often needed. */
export class ValidatorModule {
  readonly file: TsFile
  readonly #helpers = new Map<Helper, string>()
  readonly #constants = new Map<string, string>()
  readonly #functionsByText = new Map<string, string>()
  readonly #functions = new Map<string, string>()
  readonly #exported = new Set<string>()

  constructor(file: TsFile) {
    this.file = file
  }

  helper(name: Helper): string {
    let local = this.#helpers.get(name)
    if (local === undefined) {
      local = this.file.runtime(moduleOfHelper.get(name) ?? '', name)
      this.#helpers.set(name, local)
    }
    return local
  }

  /** `expression` must be free of side effects, and marked so, for bundlers to drop it. */
  constant(wanted: string, expression: string): string {
    const name = this.#constants.get(expression) ?? this.file.declare(wanted)
    this.#constants.set(expression, name)
    return name
  }

  /** A function with this signature and body: an equal one that exists, or else a new one. */
  shared(wanted: string, signature: string, body: string[]): string {
    const text = functionText(signature, body)
    let name = this.#functionsByText.get(text)
    if (name === undefined) {
      name = this.file.declare(wanted)
      this.#functionsByText.set(text, name)
      this.#functions.set(name, text)
    }
    return name
  }

  /** Writes a function whose name was handed out before its body was known. */
  define(name: string, signature: string, body: string[]): void {
    this.#functions.set(name, functionText(signature, body))
  }

  /** How another module refers to a function of this one. */
  reference(name: string, from: TsFile): string {
    if (from === this.file) return name
    this.#exported.add(name)
    return from.member('validators', name, 'value')
  }

  print(): void {
    const { file } = this
    file.blank()
    if (this.#functions.size > 0)
      file.line('// What follows serves the code above, the server and the client. Its names are not stable.')
    file.blank()
    for (const [expression, name] of this.#constants) file.line(`const ${name} = ${expression}`)
    for (const [name, text] of this.#functions) {
      file.blank()
      file.line(`${this.#exported.has(name) ? 'export ' : ''}function ${name}${text}`)
    }
  }
}

function functionText(signature: string, body: string[]): string {
  return `${signature} {\n  ${indent(body.join('\n'))}\n}`
}
