import type { Job } from '../config.js'
import type { Diagnostic, Finding } from '../model/diagnostic.js'
import { isJsonObject } from '../model/json.js'
import { checkOptions } from '../options/check.js'
import { checkRequest } from '../options/request.js'

type Mistake = Pick<Finding, 'message' | 'hint'>
type Fields = Readonly<Record<string, unknown>>

const jobKeys = ['input', 'output', 'readers', 'transforms', 'targets']

/**
 * Checks a config that no compiler may have seen, and gives each job the shared options. `needsInput` is false where
 * the command line gives the inputs.
 */
export function jobsOf(config: unknown, needsInput: boolean, file?: string): { jobs: Job[]; problems: Diagnostic[] } {
  const refusal = (message: string): ReturnType<typeof jobsOf> => ({
    jobs: [],
    problems: [configError({ message }, file)],
  })
  if (!isJsonObject(config)) return refusal('the config must be an object: one job, or { jobs: [...] }')
  const { jobs: listed, ...shared } = config
  const jobs: unknown = listed ?? [{}]
  if (!Array.isArray(jobs) || jobs.length === 0 || !jobs.every(isJsonObject)) {
    return refusal('jobs must be a list of one or more objects')
  }
  const within = (index: number, mistakes: Mistake[]): Mistake[] =>
    mistakes.map(({ message, hint }) => ({ message: listed ? `jobs[${index}]: ${message}` : message, hint }))
  const merged = jobs.map((job) => ({ ...shared, ...job }))
  let mistakes: Mistake[] = [
    ...checkOptions(shared, [...jobKeys, 'jobs']),
    ...jobs.flatMap((job, index) => within(index, checkOptions(job, jobKeys))),
  ]
  // A misspelt key would otherwise be reported a second time, as a missing one.
  if (mistakes.length === 0) mistakes = merged.flatMap((job, index) => within(index, checkJobKeys(job, needsInput)))
  return { jobs: merged as unknown as Job[], problems: mistakes.map((mistake) => configError(mistake, file)) }
}

export function configError({ message, hint }: Mistake, file: string | undefined): Diagnostic {
  return { severity: 'error', code: 'invalid-config', message, hint, file }
}

function checkJobKeys({ input, output, readers, transforms, targets }: Fields, needsInput: boolean): Mistake[] {
  if (output !== undefined && (typeof output !== 'string' || output === '')) {
    return [{ message: 'output must be the path of a folder' }]
  }
  const inputs = needsInput ? [input ?? []].flat() : ['-']
  if (inputs.length === 0) return [{ message: 'a job needs an input' }]
  return inputs.flatMap((each) => checkRequest({ input: each, readers, transforms, targets }))
}
