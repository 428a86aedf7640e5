// Runs each example and prints what it gives: npm run build && npx tsx examples/extending/main.ts
import { type GenerateOptions, generate, renderDiagnostics } from 'tenon'
import { addId } from './add-id.js'
import { envReader } from './env-reader.js'
import { tasks } from './model-in-code.js'
import { outlineTarget } from './outline-target.js'

const runs: GenerateOptions[] = [
  { input: new URL('service.env.example', import.meta.url), readers: [envReader], only: ['types'] },
  { input: { model: tasks }, transforms: [addId], only: ['types'] },
  { input: { model: tasks }, targets: [outlineTarget], lang: 'outline' },
]

for (const options of runs) {
  const { ok, files, diagnostics } = await generate(options)
  process.stderr.write(renderDiagnostics(diagnostics, { color: process.stderr.isTTY }))
  for (const file of files) console.log(`--- ${file.path}\n${file.content}`)
  if (!ok) process.exitCode = 1
}
