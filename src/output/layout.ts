import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { banner } from '../targets/shared/banner.js'

/**
 * Where each built-in language puts its files. A banner alone does not make a file ours to delete: it may be a user's
 * copy, or another job's output in a subfolder. A name that is missing here only costs a manifest.
 */
const layouts = new Map([
  ['ts', /^(types|validators|server|client|node|runtime\/[\w/-]+)\.ts$/],
  ['rust', /^(Cargo\.toml|(src\/)?(mod|lib|types|decoding|validation|operations|server|client|runtime\/[\w/-]+)\.rs)$/],
  ['go', /^(types|json|validate|runtime)\.go$/],
])

const layoutFolders = /^(src|(src\/)?runtime(\/.+)?)$/

export function hasBanner(text: string): boolean {
  const end = text.indexOf('\n')
  return (end < 0 ? text : text.slice(0, end)).includes(banner)
}

export function isInLayout(lang: string, path: string): boolean {
  return layouts.get(lang)?.test(path) ?? false
}

/** The files in `folder` that an earlier run for this language may have written. */
export function filesInLayout(folder: string, lang: string, prefix = ''): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    const path = prefix + entry.name
    if (entry.isDirectory()) return layoutFolders.test(path) ? filesInLayout(folder, lang, `${path}/`) : []
    return isInLayout(lang, path) ? [path] : []
  })
}
