// Turns each folder of runtime/ into a module, so that targets need no disk to ship their helpers.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const extensions = { typescript: '.ts', rust: '.rs', go: '.go' }

for (const [language, extension] of Object.entries(extensions)) {
  const folder = join(root, 'runtime', language)
  const paths = readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => path.endsWith(extension) && !path.endsWith('_test.go') && !path.startsWith('target/'))
    .sort()
  const entries = paths.map(
    (path) => `  ${JSON.stringify(path)}: ${JSON.stringify(readFileSync(join(folder, path), 'utf8'))},\n`,
  )
  writeFileSync(
    join(root, 'src/targets', language, 'runtime-sources.ts'),
    `// Written by scripts/embed-runtime.mjs from runtime/${language}.\n` +
      `export const runtimeSources: Readonly<Record<string, string>> = {\n${entries.join('')}}\n`,
  )
}
