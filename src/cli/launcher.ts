#!/usr/bin/env node
// The package's executable. On a small document, compiling Tenon takes longer than running it, so main.ts is bundled
// into one script, which is run from V8's compiled code where there is some. It is CommonJS, which Node starts sooner.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { Script } from 'node:vm'

const program = `${__dirname}/program.js`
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
