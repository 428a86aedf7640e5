import type { GeneratedFile } from '../../extension.js'
import type { Settings } from '../../options/settings.js'
import { bannerOf, importExtension, type TsFile } from './file.js'
import { objectLiteral } from './literals.js'
import { runtimeSources } from './runtime-sources.js'

const relativeImport = /(?<=from ')(\.{1,2}\/[^']+)\.js(?=')/g

/** Has `file` pass on these exports of the runtime, by module. A type is written `type Name`. */
export function exportRuntime(file: TsFile, modules: Record<string, string[]>): void {
  const exported = Object.entries(modules).flatMap(([module, names]) =>
    names.map((each) => {
      const name = each.replace('type ', '')
      return each.replace(name, file.runtime(module, name, name === each ? 'value' : 'type'))
    }),
  )
  file.line(`export ${objectLiteral(exported)}`)
}

/** These runtime modules and those that they import, as files of the output. */
export function runtimeFiles(modules: string[], settings: Settings): GeneratedFile[] {
  const needed = new Set(modules)
  const files: GeneratedFile[] = []
  for (const module of needed) {
    const source = runtimeSources[`${module}.ts`]
    if (source === undefined) throw new Error(`runtime/typescript/${module}.ts does not exist`)
    const body = source.replace(relativeImport, (_, path: string) => {
      needed.add(resolved(path, module))
      return path + importExtension(settings)
    })
    files.push({ path: `runtime/${module}.ts`, content: [bannerOf(settings), body].filter(Boolean).join('\n') })
  }
  return files.sort((a, b) => (a.path < b.path ? -1 : 1))
}

/** The runtime is one folder deep, and this is much quicker than `path.join`. */
function resolved(path: string, importer: string): string {
  return path.startsWith('../') ? path.slice(3) : importer.slice(0, importer.indexOf('/') + 1) + path.slice(2)
}
