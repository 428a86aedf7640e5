// Checks generated Rust as cargo users meet it: examples/rust with its build script, and a crate's features.
import assert from 'node:assert'
import { appendFileSync, cpSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { filesFor } from '../test/support/exam.js'
import { cargo, harnessFile } from '../test/support/rust.js'
import { run } from '../test/support/toolchain.js'
import { root, scratch, writeFiles } from '../test/support/typescript.js'
import { Checks } from './support/conclude.js'

const checks = new Checks()

async function checkExample(): Promise<void> {
  // A copy, since its documents are edited. The tests' lock file lets it use the dependencies that they have built.
  const copy = scratch('rust-example')
  const folder = join(copy, 'examples/rust')
  cpSync(join(root, 'examples/rust'), folder, { recursive: true, filter: (path) => !path.endsWith('target') })
  symlinkSync(join(root, 'dist'), join(copy, 'dist'), 'junction')
  writeFiles(folder, [harnessFile('Cargo.lock', 'notes')])
  run(process.execPath, ['scripts/build.mjs', '--no-types'], { cwd: root })

  const schemas = join(folder, 'schemas.yaml')
  const builtAt = (): number => {
    const messages = cargo(folder, 'build', '--message-format', 'json').trim().split('\n')
    return statSync(messages.map((line) => JSON.parse(line).executable).findLast(Boolean)).mtimeMs
  }
  await checks.run('the example runs', () =>
    assert.match(cargo(folder, 'run'), /^demo wrote: Feed the cat\n400 Bad Request: body\.text must .*\n1 in all\n$/),
  )
  await checks.run('the example is clean under clippy', () => cargo(folder, 'clippy', '--', '-D', 'warnings'))
  await checks.run('nothing is built again without a change', () => assert.equal(builtAt(), builtAt()))
  await checks.run('a change to a file that the document refers to is built', () => {
    writeFileSync(schemas, readFileSync(schemas, 'utf8').replace('minLength: 1', 'minLength: 0'))
    assert.match(cargo(folder, 'run'), /\n2 in all\n$/)
  })
  await checks.run('an error in the document fails the build with its position', () => {
    const line = readFileSync(schemas, 'utf8').split('\n').length
    appendFileSync(schemas, "    cause: { $ref: '#/Missing' }\n")
    assert.throws(() => cargo(folder, 'build'), new RegExp(`schemas\\.yaml:${line}:\\d+`))
  })
}

async function checkFeatures(): Promise<void> {
  const document = readFileSync(join(root, 'examples/shelter/openapi.yaml'), 'utf8')
  const clippy = async (options: object, features: string[][]): Promise<void> => {
    const folder = scratch('rust-features')
    const files = await filesFor(document, { lang: 'rust', crate: true, module: 'shelter', ...options })
    writeFiles(folder, [...files, harnessFile('Cargo.lock', 'shelter')])
    for (const each of features) {
      await checks.run(`a crate of ${JSON.stringify(options)} with the features [${each}]`, () =>
        cargo(folder, 'clippy', '--no-default-features', '--features', each.join(), '--', '-D', 'warnings'),
      )
    }
  }
  await clippy({}, [[], ['server'], ['client'], ['server', 'client']])
  await clippy({ only: ['server'], traitPerTag: true, docs: false }, [['server']])
  await clippy({ only: ['client'], openEnums: true, lintAllows: false }, [['client']])
}

await checkExample()
await checkFeatures()
checks.conclude('rust-build')
