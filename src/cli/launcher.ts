#!/usr/bin/env node
// The package's executable. On a small document, compiling Tenon takes longer than running it, so main.ts is bundled
// into one script, which is run from V8's compiled code where there is some.

// An `import` of a built-in module would load everything that it exports lazily.
const fs = process.getBuiltinModule('node:fs')
const modules = process.getBuiltinModule('node:module')
const require = modules.createRequire(import.meta.url)
const program = require.resolve('./program.cjs')
const codeCache = `${program}.${process.version}-${process.arch}.cache`
const isBuilding = process.env.TENON_SAVE_CODE_CACHE === '1'

if (isBuilding || fs.existsSync(codeCache)) {
  const { Script } = process.getBuiltinModule('node:vm')
  const script = new Script(`(function (require, __filename) {${fs.readFileSync(program, 'utf8')}\n})`, {
    filename: program,
    cachedData: isBuilding ? undefined : fs.readFileSync(codeCache),
  })
  // Saved last, so that it includes the functions that were compiled on their first call.
  if (isBuilding) process.on('exit', () => fs.writeFileSync(codeCache, script.createCachedData()))
  script.runInThisContext()(require, program)
} else {
  // Built with another Node. From version 22 on, Node can keep a cache of its own.
  Reflect.get(modules, 'enableCompileCache')?.()
  require(program)
}

export {}
