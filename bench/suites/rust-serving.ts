import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { type Contestant, load } from '../support/load.js'
import { atLeast, type Comparison, ratio } from '../support/measure.js'
import { benchFolder } from '../support/programs.js'

export async function rustServing(): Promise<Comparison[]> {
  const target = join(benchFolder, '.cache/cargo')
  execFileSync('cargo', ['build', '--release', '--quiet', '--target-dir', target], {
    cwd: join(benchFolder, 'rust'),
    stdio: 'inherit',
  })
  const server = (name: string): Contestant => ({ command: [join(target, 'release', name)], validates: true })
  return load('in Rust', { Tenon: server('generated'), 'axum by hand': server('by-hand') }, (rows) => [
    atLeast('rate over the hand-written server', ratio(rows, 'Tenon', 'axum by hand'), 0.9),
  ])
}
