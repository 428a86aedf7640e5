// Usage: npm run bench [-- [--write] suite...]. With --write, the figures replace those in docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { bundles } from './suites/bundles.js'
import { generateGitHub, generateSmall, growth } from './suites/generation.js'
import { rustServing } from './suites/rust-serving.js'
import { serving } from './suites/serving.js'
import { startUp } from './suites/start-up.js'
import { streaming } from './suites/streaming.js'
import { typeChecking } from './suites/type-checking.js'
import { validation } from './suites/validation.js'
import type { Comparison } from './support/measure.js'
import { benchFolder } from './support/programs.js'
import { chartOf, tableOf } from './support/report.js'

const suites: Record<string, () => Promise<Comparison[]>> = {
  github: generateGitHub,
  small: generateSmall,
  growth,
  'type-checking': typeChecking,
  serving,
  'start-up': startUp,
  validation,
  bundles,
  rust: rustServing,
  streaming,
}

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true })
if (positionals.some((name) => !Object.hasOwn(suites, name)) || (values.write && positionals.length > 0)) {
  console.error(`Name some of ${Object.keys(suites).join(', ')}; or give --write, which runs them all.`)
  process.exit(2)
}

const comparisons: Comparison[] = []
for (const [name, suite] of Object.entries(suites)) {
  if (positionals.length > 0 && !positionals.includes(name)) continue
  for (const comparison of await suite()) {
    console.log(`${tableOf(comparison)}\n`)
    comparisons.push(comparison)
  }
}

if (values.write) {
  const page = join(benchFolder, '../docs/performance.md')
  const figures = [setting(), ...comparisons.map(tableOf)].join('\n\n')
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(/(?<=<!-- figures -->\n).*(?=<!-- end of figures -->)/s, () => `${figures}\n`),
  )
  const withPeers = comparisons.filter(({ rows }) => 'Tenon' in rows)
  writeFileSync(join(benchFolder, '../docs/performance.svg'), chartOf(withPeers))
}

function setting(): string {
  const manifest = (folder: string) => JSON.parse(readFileSync(join(benchFolder, folder, 'package.json'), 'utf8'))
  const peers = Object.keys(manifest('.').devDependencies).filter((name) => name !== 'typescript')
  const versions = peers.map((name) => `${name} ${manifest(`node_modules/${name}`).version}`)
  const machine = `${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`
  return `Measured on ${machine} and TypeScript ${manifest('../node_modules/typescript').version}, against ${versions.join(', ')}.`
}
