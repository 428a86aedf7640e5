import { afterAll, beforeAll, describe } from 'vitest'
import { describeRust } from '../support/describe-toolchain.js'
import { caseTests } from './http/cases.js'
import { clientTests } from './http/client.js'
import { type Program, start, writeCrate } from './http/program.js'
import { relayTests } from './http/relay.js'
import { serverTests } from './http/server.js'

// The first build also compiles the dependencies.
const buildTime = 900_000

describeRust('the Rust server and client, clean under clippy', () => {
  const program: Program = { origin: '', stop() {} }
  beforeAll(async () => {
    const crate = await writeCrate()
    Object.assign(program, await start(crate.build()))
  }, buildTime)
  afterAll(() => program.stop())

  describe('cases', () => caseTests(program))
  describe('between the TypeScript client and server', () => relayTests(program))
  describe('server', () => serverTests(program))
  describe('client', () => clientTests(program))
})
