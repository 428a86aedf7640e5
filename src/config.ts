import type { GenerateOptions } from './generate.js'
import type { Input } from './load/loader.js'

/** One thing to generate. Paths are relative to the config file. */
export interface Job extends Omit<GenerateOptions, 'input'> {
  /** A file, folder, glob, URL or inline text. With a folder, a glob or several, each gets `<output>/<file stem>/`. */
  input: Input | readonly Input[]
  /** The folder to write to. */
  output?: string
}

/** One job, or several. Options beside `jobs` hold for each job that does not set them itself. */
export type Config = Job | (Omit<Job, 'input' | 'output'> & { jobs: readonly Job[] })

/** Gives a `tenon.config.ts` its types. */
export function defineConfig(config: Config): Config {
  return config
}
