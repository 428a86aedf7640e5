import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import type { RequestListener } from 'node:http'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { transformSync } from '@swc/wasm-typescript'
import type { GeneratedFile } from '../extension.js'
import type { Path } from './sampler.js'

export type Validator = (value: unknown) => { ok: true } | { ok: false; issues: { path: Path }[] }

export interface Router {
  fetch(request: Request): Promise<Response>
  knows(path: string): boolean
}

export interface RequestContext {
  operation: { name: string } | undefined
  method: string
  url: string
  headers: Headers
}

export interface Reply {
  status: number
  headers: Record<string, string | string[]>
  body?: unknown
}

export type Middleware = (context: RequestContext, next: () => Promise<Reply>) => Promise<Reply>

/** What the mock uses of the generated code. */
export interface Generated {
  createRouter(handlers: object, options: object): Router
  HttpError: new (status: number, detail: string) => Error
  toNodeListener(router: Router): RequestListener
  validators: Readonly<Record<string, Validator | undefined>>
}

/** Runs generated TypeScript in this process. Its types are erased first, since Node 20 cannot do that. */
export function loadGenerated(files: readonly GeneratedFile[]): Generated {
  const folder = mkdtempSync(join(tmpdir(), 'tenon-mock-'))
  try {
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
    for (const { path, content } of files) {
      const file = join(folder, path.replace(/\.ts$/, '.js'))
      mkdirSync(dirname(file), { recursive: true })
      // The largest file, and no other takes a value from it.
      writeFileSync(file, path === 'types.ts' ? '' : transformSync(content, { mode: 'strip-only', module: true }).code)
    }
    const load = createRequire(join(folder, 'package.json'))
    const validators = files.some(({ path }) => path === 'validators.ts') ? load('./validators.js') : {}
    return { ...load('./server.js'), ...load('./node.js'), validators }
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
