import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { Diagnostics } from '../../src/diagnostics/collect.js'
import { findingFor } from '../../src/diagnostics/thrown.js'
import { type Input, Loader } from '../../src/load/loader.js'
import { type Options, resolveSettings } from '../../src/options/settings.js'

export function createLoader(options: Options = {}) {
  const diagnostics = new Diagnostics(false)
  return { loader: new Loader(resolveSettings(options), diagnostics), diagnostics }
}

/** Loads and parses an input. A failure comes back as `error`, as a user would see it. */
export async function load(input: Input, options: Options = {}) {
  const { loader, diagnostics } = createLoader(options)
  let source: any
  let data: any
  try {
    source = await loader.open(input)
    data = source.data()
  } catch (thrown) {
    diagnostics.error(findingFor(thrown))
  }
  const list = diagnostics.list()
  const warnings = list.filter((each) => each.severity === 'warning')
  return { loader, source, data, warnings, error: list.find((each) => each.severity === 'error') }
}

/** A folder with these files, for the length of the test. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(tmpdir(), 'tenon-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}
