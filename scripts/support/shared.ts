import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { root } from '../../test/support/typescript.js'

/** A path in the public data that the checks run on, which is not part of the repository. */
export function sharedPath(path: string): string {
  const found = join(resolve(process.env['TENON_SHARED'] ?? join(root, '../shared')), path)
  if (existsSync(found)) return found
  console.error(`${found} is missing; set TENON_SHARED to the folder that holds ${path}`)
  process.exit(2)
}
