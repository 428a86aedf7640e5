#!/usr/bin/env node
// The package's executable. On a small document, compiling Tenon takes longer than running it, so main.ts is bundled
// into one script, which is run from V8's compiled code where there is some. It is CommonJS, which Node starts sooner.
import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { Script } from 'node:vm'

// With --preserve-symlinks-main, `__filename` is the link in node_modules/.bin.
const program = join(dirname(realpathSync.native(__filename)), 'program.js')
const codeCache = `${program}.${process.version}-${process.arch}.cache`
const isBuilding = process.env.TENON_SAVE_CODE_CACHE === '1'

if (isBuilding || existsSync(codeCache)) {
  // The build leaves only ASCII in it, which needs no decoding.
  const script = new Script(`(function (require, __filename) {${readFileSync(program, 'latin1')}\n})`, {
    filename: program,
    cachedData: isBuilding ? undefined : readFileSync(codeCache),
  })
  // Saved last, so that it includes the functions that were compiled on their first call.
  if (isBuilding) process.on('exit', () => writeFileSync(codeCache, script.createCachedData()))
  script.runInThisContext()(require, program)
} else {
  // Built with another Node. From version 22 on, Node can keep a cache of its own.
  Reflect.get(process.getBuiltinModule('node:module'), 'enableCompileCache')?.()
  require(program)
}
