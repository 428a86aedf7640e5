/** How an option's value is written. A `flag` whose default is true is turned off with `--no-<name>`. */
type OptionValue =
  | { type: 'flag'; default: boolean }
  | { type: 'text'; placeholder: string; default?: string; form?: { pattern: RegExp; words: string } }
  /** Above zero; or, with `min`, a whole number from there up. */
  | { type: 'number'; placeholder: string; default?: number; min?: number }
  | { type: 'choice'; choices: readonly string[]; default: string }
  /** Comma-separated or repeated on the command line. */
  | { type: 'list'; placeholder: string; choices?: readonly string[] }
  /** Repeated on the command line, each a key and a value with `separator` between them. */
  | { type: 'pairs'; placeholder: string; separator: string }

/** `langs` lists the built-in languages that the option affects, where that is not all of them. */
export type OptionDefinition = OptionValue & { group: string; help: string; langs?: readonly string[] }

/** Every option, once. The command line (in kebab-case), its help and the library's types all follow from this. */
export const optionDefinitions = {
  lang: { group: 'Output', type: 'text', placeholder: 'ts|rust|go', default: 'ts', help: 'the language to write' },
  only: {
    group: 'Output',
    type: 'list',
    placeholder: 'parts',
    choices: ['types', 'validators', 'server', 'client'],
    help: 'write these parts, and what they need',
  },
  name: { group: 'Output', type: 'text', placeholder: 'name', help: "the API's name, or the root type's" },
  module: {
    group: 'Output',
    type: 'text',
    placeholder: 'name',
    default: 'api',
    langs: ['rust', 'go'],
    help: 'the Go package or Rust crate name',
  },
  docs: { group: 'Output', type: 'flag', default: true, help: 'descriptions as doc comments' },
  banner: { group: 'Output', type: 'flag', default: true, help: 'the "generated" header of each file' },

  from: {
    group: 'Input',
    type: 'text',
    placeholder: 'format',
    help: 'openapi, json-schema, sample, sql or markdown; detected if left out',
  },
  sqlDialect: {
    group: 'Input',
    type: 'choice',
    choices: ['auto', 'postgres', 'mysql', 'sqlite'],
    default: 'auto',
    help: 'the dialect of SQL input',
  },
  strict: { group: 'Input', type: 'flag', default: false, help: 'treat warnings as errors' },
  header: {
    group: 'Input',
    type: 'pairs',
    placeholder: 'name: value',
    separator: ':',
    help: "a request header, sent to the input URL's origin only",
  },
  tokenEnv: {
    group: 'Input',
    type: 'text',
    placeholder: 'variable',
    help: "the environment variable that holds a bearer token for the input URL's origin",
  },
  allowRemote: { group: 'Input', type: 'flag', default: false, help: 'follow references to other origins' },

  includeTags: {
    group: 'Selection',
    type: 'list',
    placeholder: 'tags',
    help: 'keep only operations with one of these tags',
  },
  excludeTags: {
    group: 'Selection',
    type: 'list',
    placeholder: 'tags',
    help: 'leave out operations with one of these tags',
  },
  includeOperations: { group: 'Selection', type: 'list', placeholder: 'names', help: 'keep only these operations' },
  excludeOperations: { group: 'Selection', type: 'list', placeholder: 'names', help: 'leave out these operations' },
  prune: {
    group: 'Selection',
    type: 'flag',
    default: false,
    help: 'leave out schemas that no operation reaches; implied by a selection',
  },

  typePrefix: {
    group: 'Types',
    type: 'text',
    placeholder: 'text',
    default: '',
    form: { pattern: /^(?:[\p{ID_Start}_]\p{ID_Continue}*)?$/u, words: 'letters, digits and _, with no digit first' },
    help: "put before each schema's type name",
  },
  typeSuffix: {
    group: 'Types',
    type: 'text',
    placeholder: 'text',
    default: '',
    form: { pattern: /^\p{ID_Continue}*$/u, words: 'letters, digits and _' },
    help: "put after each schema's type name",
  },
  rename: {
    group: 'Types',
    type: 'pairs',
    placeholder: 'old=new',
    separator: '=',
    help: 'rename a schema or an operation',
  },
  mapSchema: {
    group: 'Types',
    type: 'pairs',
    placeholder: 'schema=type',
    separator: '=',
    help: 'use your own type for a schema, such as Money=../money.js#Money',
  },
  mapFormat: {
    group: 'Types',
    type: 'pairs',
    placeholder: 'format=type',
    separator: '=',
    help: 'use your own type for a format, such as uuid=../ids.js#Uuid',
  },
  allOptional: { group: 'Types', type: 'flag', default: false, help: 'make every property optional' },
  inlineDepth: {
    group: 'Types',
    type: 'number',
    placeholder: 'levels',
    min: 0,
    help: 'leave inline objects deeper than this untyped',
  },
  formats: {
    group: 'Types',
    type: 'choice',
    choices: ['assert', 'ignore'],
    default: 'assert',
    help: 'whether validators check formats',
  },
  defaults: {
    group: 'Types',
    type: 'flag',
    default: false,
    help: "constructors that fill in the schemas' default values",
  },
  builders: { group: 'Types', type: 'flag', default: false, help: 'a builder for each object type' },

  int64: {
    group: 'TypeScript',
    langs: ['ts'],
    type: 'choice',
    choices: ['number', 'bigint'],
    default: 'number',
    help: 'the type of 64-bit integers',
  },
  dates: {
    group: 'TypeScript',
    langs: ['ts'],
    type: 'choice',
    choices: ['string', 'date'],
    default: 'string',
    help: 'the type of date-time values',
  },
  importExtension: {
    group: 'TypeScript',
    langs: ['ts'],
    type: 'choice',
    choices: ['js', 'ts', 'none'],
    default: 'js',
    help: 'how generated files import each other',
  },

  crate: {
    group: 'Rust',
    langs: ['rust'],
    type: 'flag',
    default: false,
    help: 'write a whole crate, with its Cargo.toml',
  },
  derive: {
    group: 'Rust',
    langs: ['rust'],
    type: 'list',
    placeholder: 'traits',
    help: 'further derives for every type',
  },
  serde: { group: 'Rust', langs: ['rust'], type: 'flag', default: true, help: 'serde support' },
  lintAllows: {
    group: 'Rust',
    langs: ['rust'],
    type: 'flag',
    default: true,
    help: 'the lint allowances at the top of the module',
  },
  openEnums: {
    group: 'Rust',
    langs: ['rust'],
    type: 'flag',
    default: false,
    help: 'keep unknown enum values instead of failing',
  },
  wideTypes: {
    group: 'Rust',
    langs: ['rust'],
    type: 'flag',
    default: false,
    help: 'f64 for float, and keep the properties of other anyOf branches',
  },
  traitPerTag: {
    group: 'Rust',
    langs: ['rust'],
    type: 'flag',
    default: false,
    help: 'a server trait and router for each tag',
  },

  timeout: {
    group: 'Limits',
    type: 'number',
    placeholder: 'seconds',
    default: 30,
    help: 'the longest a fetch may take',
  },
  maxInputSize: { group: 'Limits', type: 'number', placeholder: 'MiB', default: 256, help: 'the largest input' },
  maxDepth: {
    group: 'Limits',
    type: 'number',
    placeholder: 'levels',
    default: 256,
    min: 1,
    help: 'the deepest nesting in a document',
  },
  maxAliasNodes: {
    group: 'Limits',
    type: 'number',
    placeholder: 'count',
    default: 1_000_000,
    min: 0,
    help: 'the most values that YAML aliases may expand to',
  },
  maxUnionProduct: {
    group: 'Limits',
    type: 'number',
    placeholder: 'count',
    default: 256,
    min: 1,
    help: 'the most members that unions combined by allOf may multiply to',
  },
} as const satisfies Record<string, OptionDefinition>
