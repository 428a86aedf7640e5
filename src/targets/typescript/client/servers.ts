import type { Server } from '../../../model/api.js'
import type { TsFile } from '../file.js'
import { objectLiteral } from '../literals.js'
import { objectKey, quote, typeKey } from '../syntax.js'

/** Declares `servers`, each with a function that gives its URL. */
export function declareServers(servers: Server[], file: TsFile): void {
  if (servers.length === 0) return
  file.blank()
  file.doc("The document's servers. Pass one's `url()` as `baseUrl`; the first is the default.")
  file.block(
    `export const ${file.declare('servers')} = [`,
    () => {
      for (const server of servers) file.block('{', () => printServer(server, file), '},')
    },
    '] as const',
  )
}

function printServer({ url, description, variables }: Server, file: TsFile): void {
  if (description) file.line(`description: ${quote(description)},`)
  if (variables.length === 0) {
    file.line(`url: (): string => ${quote(url)},`)
    return
  }
  const defaults = objectLiteral(variables.map((each) => `${objectKey(each.name)}: ${quote(each.default)}`))
  file.block(
    'url: (variables?: {',
    () => {
      for (const { name, values, description: text, default: initial } of variables) {
        file.doc(text, [`default ${quote(initial)}`])
        const type = values?.length ? [...new Set([...values, initial])].map(quote).join(' | ') : 'string'
        file.line(`${typeKey(name)}?: ${type} | undefined`)
      }
    },
    `}): string => ${file.runtime('client/server-url', 'serverUrl')}(${quote(url)}, ${defaults}, variables),`,
  )
}
