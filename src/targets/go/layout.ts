import type { GeneratedFile } from '../../extension.js'
import type { Settings } from '../../options/settings.js'
import { banner } from '../shared/banner.js'
import type { GoFile } from './file.js'
import { runtimeSources } from './runtime-sources.js'

/** What the runtime exports. Each gives way to a schema of the same name. */
export const runtimeExports = ['Never', 'Nullable', 'ValidationError', 'ValidationIssue'] as const
export type RuntimeNames = Record<(typeof runtimeExports)[number], string>

const alwaysNeeded = ['issues', 'checks', 'decode', 'members']
const neededBy: Readonly<Record<string, string[]>> = { rules: ['keywords', 'union', 'formats', 'numbers', 'pattern'] }

interface Part {
  imports: Iterable<string>
  code: string
}

/** The files of the package, with as much of the runtime as they use. `--only types` makes them one. */
export function layOut(files: Record<string, GoFile>, names: RuntimeNames, settings: Settings): GeneratedFile[] {
  const used = Object.values(files).flatMap((file) => [...file.runtimeFiles])
  const needed = new Set([...alwaysNeeded, ...used.sort(), ...used.flatMap((file) => neededBy[file] ?? [])])
  const groups = Object.entries(files).map(([name, file]): [string, Part[]] => [
    name,
    [{ imports: file.imports, code: file.toString() }],
  ])
  groups.push(['runtime', [...needed].map((file) => runtimePart(file, names))])
  if (settings.only.join() === 'types') {
    const parts = groups.flatMap(([, each]) => each)
    return [{ path: 'types.go', content: content(parts, settings) }]
  }
  return groups.map(([name, parts]) => ({ path: `${name}.go`, content: content(parts, settings) }))
}

/** Whether the runtime has a word, which an imported package then cannot be called. */
export function isInRuntime(word: string): boolean {
  const declaration = new RegExp(`^(func |type |var |const |\\t)${word}\\b|["/]${word}"$`, 'm')
  return Object.values(runtimeSources).some((source) => declaration.test(source))
}

function runtimePart(file: string, names: RuntimeNames): Part {
  const [, head = '', code] =
    /^package \w+\n\n(import \([^)]*\)|import .*)\n\n([\s\S]*)/.exec(runtimeSources[`${file}.go`] ?? '') ?? []
  if (code === undefined) throw new Error(`runtime/go/${file}.go does not exist`)
  const anyExport = new RegExp(`\\b(${runtimeExports.join('|')})\\b`, 'g')
  return {
    imports: head.match(/".*"/g) ?? [],
    code: code.replace(anyExport, (name) => names[name as keyof RuntimeNames]),
  }
}

function content(parts: Part[], settings: Settings): string {
  const pathOf = (spec: string): string => spec.slice(spec.indexOf('"') + 1, -1)
  const imports = [...new Set(parts.flatMap((part) => [...part.imports]))].sort((a, b) =>
    pathOf(a) < pathOf(b) ? -1 : 1,
  )
  const groups = [false, true].map((foreign) =>
    imports.flatMap((spec) => (/^[^/]*\./.test(pathOf(spec)) === foreign ? `\t${spec}\n` : [])).join(''),
  )
  const sections = [
    settings.banner ? `// ${banner}\n` : '',
    `package ${settings.module}\n`,
    imports.length > 1
      ? `import (\n${groups.filter(Boolean).join('\n')})\n`
      : imports.map((spec) => `import ${spec}\n`).join(),
    ...parts.map((part) => part.code),
  ]
  return sections.filter(Boolean).join('\n')
}
