import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { transformSync } from 'esbuild'
import { type GenerateOptions, generate } from '../../src/generate.js'

export const root = fileURLToPath(new URL('../..', import.meta.url))

/** An empty folder of this name under .cache/, where Node's typings and the project's packages resolve. */
export function scratch(name: string): string {
  const folder = join(root, '.cache/test', name)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  return folder
}

export function writeFiles(folder: string, files: { path: string; content: string }[]): void {
  for (const { path, content } of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), content)
  }
}

export interface Generated {
  folder: string
  files: { path: string; content: string }[]
  diagnostics: Awaited<ReturnType<typeof generate>>['diagnostics']
  /** Imports a generated module, such as `server`, as plain JavaScript. */
  load(module: string): Promise<any>
}

/** Generates TypeScript into `folder` from a document's text or object. It throws if generation fails. */
export async function generateInto(
  folder: string,
  document: string | object,
  options: Partial<GenerateOptions> = {},
): Promise<Generated> {
  const input = typeof document === 'string' ? { text: document, name: 'openapi.yaml' } : { document }
  const { ok, files, diagnostics } = await generate({ input, ...options })
  if (!ok) throw new Error(`generation failed: ${JSON.stringify(diagnostics, null, 2)}`)
  writeFiles(folder, files)
  let compiled = false
  const load = (module: string): Promise<any> => {
    if (!compiled) writeFiles(join(folder, 'js'), files.map(toJavaScript))
    compiled = true
    return import(pathToFileURL(join(folder, 'js', `${module}.js`)).href)
  }
  return { folder, files, diagnostics, load }
}

// Most outputs have the same runtime files.
const javaScript = new Map<string, string>()

function toJavaScript({ path, content }: { path: string; content: string }): { path: string; content: string } {
  const code = javaScript.get(content) ?? transformSync(content, { loader: 'ts', target: 'node20' }).code
  if (path.startsWith('runtime/')) javaScript.set(content, code)
  return { path: path.replace(/\.ts$/, '.js'), content: code }
}

/** The strictest settings that generated code is promised to compile under. */
export const strictFlags = {
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitReturns: true,
  noImplicitOverride: true,
  noFallthroughCasesInSwitch: true,
  noPropertyAccessFromIndexSignature: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
}

export interface TypeCheck {
  compiler?: '7' | '5.9'
  typings?: 'node' | 'dom'
  /** Globs from the folder; all of its TypeScript by default. */
  include?: string[]
  /** Overrides of `strictFlags`. */
  flags?: object
}

/** Compiles a folder and returns the errors, each with its further lines. Paths in them start from the folder. */
export function typeErrors(
  folder: string,
  { compiler = '7', typings = 'node', include = ['**/*.ts'], flags }: TypeCheck = {},
): string[] {
  const environment =
    typings === 'node' ? { lib: ['es2022'], types: ['node'] } : { lib: ['es2022', 'dom', 'dom.iterable'], types: [] }
  const compilerOptions = {
    ...strictFlags,
    ...flags,
    ...environment,
    target: 'es2022',
    module: 'nodenext',
    noEmit: true,
    skipLibCheck: true,
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include }))
  const tsc = join(root, 'node_modules', compiler === '7' ? 'typescript' : 'typescript-5', 'bin/tsc')
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ['--max-old-space-size=8192', tsc, '-p', '.', '--pretty', 'false'],
    {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 1 << 30,
    },
  )
  const errors = stdout
    .split(/\n(?=\S)/)
    .map((error) => error.trimEnd())
    .filter(Boolean)
  if (status !== 0 && errors.length === 0) throw new Error(`tsc ended with status ${status}: ${stderr}`)
  return errors
}
