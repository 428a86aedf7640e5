import type { GeneratedFile } from '../extension.js'
import type { ServerModel } from '../jobs/server-code.js'
import type { Operation } from '../model/api.js'
import { Namer } from '../model/namer.js'
import { camelCase, wordsOf } from '../model/words.js'
import { banner } from '../targets/shared/banner.js'
import { docComment } from '../targets/typescript/doc-comments.js'
import { indent, objectKey, quote } from '../targets/typescript/syntax.js'
import { memberNames } from './members.js'

export const handlersFolder = 'src/handlers'
export const indexPath = `${handlersFolder}/index.ts`

export interface HandlerPlan {
  /** A file for each tag that has none yet. */
  files: GeneratedFile[]
  /** Joins the handler files. Of the files here, it alone is Tenon's to write again. */
  index: GeneratedFile
  /** The operations that no existing file handles, each with the file that it belongs in. */
  unhandled: { operation: Operation; path: string }[]
}

/** `existing` has the text of each file in the handlers' folder, by path. */
export function planHandlers(model: ServerModel, existing: ReadonlyMap<string, string>): HandlerPlan {
  const joined = [...existing].filter(([path, text]) => path !== indexPath && /\bexport const handlers\b/.test(text))
  const defined = new Set(joined.flatMap(([, text]) => memberNames(text)))
  const unhandled = model.api.operations
    .filter((operation) => !defined.has(model.names.operation(operation)))
    .map((operation) => ({ operation, path: pathFor(operation) }))
  const paths = new Set(unhandled.map(({ path }) => path).filter((path) => !existing.has(path)))
  const operationsIn = (file: string): Operation[] =>
    unhandled.filter(({ path }) => path === file).map(({ operation }) => operation)
  const files = [...paths].map((path) => ({ path, content: handlerFile(model, operationsIn(path)) }))
  const modules = [...joined.map(([path]) => path), ...paths].sort()
  const waiting = unhandled.filter(({ path }) => !paths.has(path)).map(({ operation }) => operation)
  return { files, index: { path: indexPath, content: indexFile(model, modules, waiting) }, unhandled }
}

function pathFor({ tags: [tag = ''] }: Operation): string {
  const name = [...wordsOf(tag).join('-').toLowerCase()].slice(0, 60).join('') || 'default'
  // Windows keeps some names for devices.
  return `${handlersFolder}/${/^(index|aux|con|nul|prn|(com|lpt)\d)$/.test(name) ? `${name}-tag` : name}.ts`
}

function handlerFile(model: ServerModel, operations: readonly Operation[]): string {
  return `import { HttpError, type ${model.names.api} } from '../api/server.js'
import type { State } from '../state.js'

export const handlers = ${stubs(model, operations)}
`
}

function stubs(model: ServerModel, operations: readonly Operation[]): string {
  const { names } = model
  const methods = operations.map((operation) => {
    const { summary, method, path } = operation
    const name = names.operation(operation)
    return `${docComment([summary, `\`${method} ${path}\``].filter(Boolean).join('\n'))}async ${objectKey(name)}(request, context) {
  throw new HttpError(501, ${quote(`${name} is not implemented yet.`)})
},`
  })
  return `{\n  ${indent(methods.join('\n\n')).replaceAll('\n  \n', '\n\n')}\n} satisfies ${partialApi(model, operations)}`
}

/** Every object inherits a `toString`, which the compiler would take for the handler of an operation of that name. */
function partialApi({ api, names }: ServerModel, handled: readonly Operation[]): string {
  const inherited = api.operations
    .filter((operation) => names.operation(operation) in Object.prototype && !handled.includes(operation))
    .map((operation) => quote(names.operation(operation)))
  const whole = `${names.api}<State>`
  return `Partial<${inherited.length > 0 ? `Omit<${whole}, ${inherited.join(' | ')}>` : whole}>`
}

function indexFile(model: ServerModel, paths: readonly string[], waiting: readonly Operation[]): string {
  const namer = new Namer()
  const modules = paths.map((path) => {
    const stem = path.slice(handlersFolder.length + 1, -'.ts'.length)
    const name = camelCase(`${stem} handlers`).replace(/^(?!\p{ID_Start})/u, 'tag')
    return { specifier: quote(`./${stem}.js`), name: namer.claim([name === 'handlers' ? 'otherHandlers' : name], path) }
  })
  const { api } = model.names
  const hasWaiting = waiting.length > 0
  const spread = [...(hasWaiting ? ['waiting'] : []), ...modules.map(({ name }) => name)]
  return [
    `// ${banner}`,
    '// `tenon scaffold` writes this again, from the files beside it that export `handlers`.',
    '',
    `import ${hasWaiting ? `{ HttpError, type ${api} }` : `type { ${api} }`} from '../api/server.js'`,
    "import type { State } from '../state.js'",
    ...modules.map(({ name, specifier }) => `import { handlers as ${name} } from ${specifier}`),
    '',
    ...(hasWaiting
      ? ['// New operations: copy each to the file of its tag.', `const waiting = ${stubs(model, waiting)}`, '']
      : []),
    `export const handlers: ${api}<State> = {`,
    ...spread.map((name) => `  ...${name},`),
    '}',
    '',
  ].join('\n')
}
