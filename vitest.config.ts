import { defineConfig } from 'vitest/config'
import { CargoSequencer } from './test/support/sequencer.js'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/setup.ts'],
    setupFiles: ['test/support/each-file.ts'],
    // A worker loads and warms up the generator once, instead of once for each file.
    isolate: false,
    sequence: { sequencer: CargoSequencer },
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    // Many tests run a compiler; the limit only catches a hang.
    testTimeout: 300_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 60_000, interval: 10 } },
    // Generated code is loaded by Node itself, as a user's program would load it.
    server: { deps: { external: [/\/\.cache\//] } },
  },
})
