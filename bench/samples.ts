// Times inference from JSON Lines at growing sizes. Linear time shows as a steady rate.
// Usage: npx tsx bench/samples.ts [megabytes...]
import { execFileSync } from 'node:child_process'
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const library = new URL('../dist/index.js', import.meta.url).href
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [12.5, 25, 50, 100]

/** An event with formats to detect, fields that come and go, and maps whose keys are always new. */
function event(index: number): string {
  const at = new Date(1_700_000_000_000 + index * 60_000).toISOString()
  return JSON.stringify({
    id: `${index.toString(16).padStart(8, '0')}-5d0a-4c57-9f3e-2a6d8e7b1c40`,
    at,
    user: {
      email: `user${index}@example.com`,
      site: `https://example.com/${index}`,
      age: index % 7 ? index % 90 : null,
    },
    lines: Array.from({ length: index % 4 }, (_, line) => ({ sku: `S-${line}`, price: index / 8 })),
    seen: { [index]: { at, count: index % 5 } },
    [`extra${index % 50}`]: index % 3 ? 'text' : index,
  })
}

/** In a process of its own, so that each size has its own peak of memory. */
function measure(file: string): { seconds: number; cpu: number; peak: number } {
  const program = `
    const { generate } = await import(${JSON.stringify(library)})
    const { ok } = await generate({ input: process.argv[1], only: ['validators'] })
    if (!ok) process.exit(1)
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage()
    console.log(JSON.stringify({ seconds: performance.now() / 1e3, cpu: (userCPUTime + systemCPUTime) / 1e6, peak: maxRSS / 1024 }))`
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', program, file], { encoding: 'utf8' }))
}

execFileSync(process.execPath, ['scripts/build.mjs', '--no-types'], { cwd: new URL('..', import.meta.url) })
const folder = mkdtempSync(join(tmpdir(), 'tenon-samples-'))
try {
  const file = join(folder, 'events.jsonl')
  writeFileSync(file, '')
  let lines = 0
  console.log('MB\tlines\tseconds\tCPU s\tMB/CPU s\tpeak MiB')
  for (const size of sizes) {
    while (statSync(file).size < size * 1e6)
      appendFileSync(file, Array.from({ length: 500 }, () => `${event(lines++)}\n`).join(''))
    const { seconds, cpu, peak } = measure(file)
    console.log([size, lines, seconds.toFixed(2), cpu.toFixed(2), (size / cpu).toFixed(1), peak.toFixed(0)].join('\t'))
  }
} finally {
  rmSync(folder, { recursive: true })
}
