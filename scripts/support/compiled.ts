import { readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { GeneratedFile } from '../../src/extension.js'
import { generate } from '../../src/generate.js'
import { conclude } from './conclude.js'
import { sharedPath } from './shared.js'

export interface Output {
  /** An identifier made from the document's name. */
  name: string
  files: GeneratedFile[]
}

export interface CompiledCheck {
  lang: 'rust' | 'go'
  /** Which documents to take when neither `--all` nor a name is given. */
  sample: RegExp
  /** How much generated text one run of the compiler takes. */
  batchSize: number
  /** Throws on any error or warning. */
  compile(batch: Output[]): void
}

/** Generates from GitHub, Stripe and the directory's documents, as the arguments choose, and compiles in batches. */
export async function checkCompiled({ lang, sample, batchSize, compile }: CompiledCheck): Promise<void> {
  const directory = sharedPath('specs/directory')
  const documents = [
    ...readdirSync(directory).map((name) => join(directory, name)),
    ...['stripe', 'github'].map((name) => sharedPath(`specs/${name}.json.gz`)),
  ]
  const names = process.argv.slice(2)
  const isChosen = (name: string): boolean =>
    names.length > 0 ? names.some((each) => each === '--all' || name.includes(each)) : sample.test(name)

  const failures: string[] = []
  let passed = 0
  let batch: Output[] = []
  const flush = (): void => {
    const label = batch.map(({ name }) => name).join(', ')
    const started = performance.now()
    try {
      compile(batch)
      passed += batch.length
    } catch (error) {
      failures.push(`${label}: ${error}`)
    }
    console.log(
      `${Math.round((performance.now() - started) / 1000)} s, ${(sizeOf(batch) / 1e6).toFixed(1)} MB: ${label}`,
    )
    batch = []
  }
  for (const input of documents.filter((path) => isChosen(basename(path)))) {
    const { ok, files, diagnostics } = await generate({ input, lang })
    const output = {
      name: `api_${basename(input, '.json.gz')
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '_')}`,
      files,
    }
    if (batch.length > 0 && sizeOf([...batch, output]) > batchSize) flush()
    if (ok) batch.push(output)
    else failures.push(`${input}: ${diagnostics.find(({ severity }) => severity === 'error')?.message}`)
  }
  if (batch.length > 0) flush()
  conclude(lang, passed, failures)
}

function sizeOf(outputs: Output[]): number {
  return outputs.flatMap(({ files }) => files).reduce((size, file) => size + file.content.length, 0)
}
