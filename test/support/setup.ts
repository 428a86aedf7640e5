import { execFileSync } from 'node:child_process'

/** Tests import the embedded runtime and run the built CLI, so both must be current. */
export default function setup(): void {
  execFileSync(process.execPath, ['scripts/build.mjs', '--no-types'], { stdio: 'inherit' })
}
