import type { GeneratedFile } from '../../extension.js'
import { banner } from '../shared/banner.js'

/** A module folder as one file, for standard output: each module is written where it is declared. */
export function inOneFile(files: readonly GeneratedFile[]): string {
  const contents = new Map(files.map(({ path, content }) => [path, content.replace(`// ${banner}\n\n`, '')]))
  const inlined = (content: string, folder: string): string =>
    content.replace(/^((?:pub )?mod (\w+));\n/gm, (declaration, head: string, name: string) => {
      const inner = contents.get(`${folder}${name}.rs`) ?? contents.get(`${folder}${name}/mod.rs`)
      if (inner === undefined) return declaration
      return `${head} {\n${inlined(inner, `${folder}${name}/`)
        .trimEnd()
        .replace(/^(?=.)/gm, '    ')}\n}\n\n`
    })
  return inlined(files.find(({ path }) => path === 'mod.rs')?.content ?? '', '')
}
