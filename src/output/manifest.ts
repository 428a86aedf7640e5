import { join } from 'node:path'
import { InputError } from '../model/diagnostic.js'
import { isJsonObject } from '../model/json.js'
import { staysInside } from './folder.js'

/** The generated files that a later run could not recognise by banner and place, each with its content's digest. */
export type Manifest = Map<string, string>

const version = 1

/** One for each language, so that languages can share a folder. */
export function manifestPath(lang: string): string {
  return `.tenon-${lang.replace(/[^\w-]/g, '_')}.json`
}

export function digest(text: string): string {
  // Loaded here because most runs need no digest, and the module is slow to start.
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(text).digest('hex').slice(0, 16)
}

export function printManifest(manifest: Manifest): string {
  const files = Object.fromEntries([...manifest].sort(([a], [b]) => (a < b ? -1 : 1)))
  return `${JSON.stringify({ version, files }, null, 2)}\n`
}

export function parseManifest(text: string, folder: string, lang: string): Manifest {
  const refusal = (problem: string): InputError =>
    new InputError({
      code: 'invalid-manifest',
      message: `${join(folder, manifestPath(lang))} ${problem}`,
      hint: 'restore it, or delete it along with the generated files',
    })
  let stored: unknown
  try {
    stored = JSON.parse(text)
  } catch {
    throw refusal('is not JSON')
  }
  if (!isJsonObject(stored) || stored.version !== version || !isJsonObject(stored.files)) {
    throw refusal(`is not a version ${version} list of generated files`)
  }
  const outside = Object.keys(stored.files).find((path) => !staysInside(folder, path))
  if (outside !== undefined) throw refusal(`lists ${JSON.stringify(outside)}, which is outside its folder`)
  return new Map(Object.entries(stored.files).map(([path, hash]) => [path, String(hash)]))
}
