#!/usr/bin/env node
// Node 22 and later can keep compiled code between runs, but only for modules loaded after this call.
const modules: object & { enableCompileCache?: () => void } = process.getBuiltinModule('node:module')
modules.enableCompileCache?.()

const { run } = await import('./run.js')
process.exitCode = await run(process.argv.slice(2))

export {}
