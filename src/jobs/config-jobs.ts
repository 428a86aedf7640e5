import type { Job } from '../config.js'
import { isJsonObject } from '../model/json.js'
import { didYouMean } from '../model/suggest.js'
import { optionDefinitions } from '../options/definitions.js'

export interface Mistake {
  message: string
  hint?: string
}

type Fields = Readonly<Record<string, unknown>>

const extensionMethods = { readers: 'read', transforms: 'apply', targets: 'emit' }
const sharedKeys = [...Object.keys(optionDefinitions), ...Object.keys(extensionMethods)]
const jobKeys = ['input', 'output', ...sharedKeys]

/** Checks a config that no compiler may have seen, and gives each job the shared options. */
export function jobsOf(config: unknown, needsInput: boolean): { jobs: Job[]; mistakes: Mistake[] } {
  const refusal = (message: string): ReturnType<typeof jobsOf> => ({ jobs: [], mistakes: [{ message }] })
  if (!isJsonObject(config)) return refusal('the config must be an object: one job, or { jobs: [...] }')
  if (!('jobs' in config)) return { jobs: [config as unknown as Job], mistakes: checkJob(config, needsInput, ['jobs']) }
  const { jobs, ...shared } = config
  if (!Array.isArray(jobs) || jobs.length === 0 || !jobs.every(isJsonObject)) {
    return refusal('jobs must be a list of one or more objects')
  }
  const ofJobs = jobs.flatMap((job, index) =>
    checkJob(job, needsInput).map((mistake) => ({ ...mistake, message: `jobs[${index}]: ${mistake.message}` })),
  )
  return {
    jobs: jobs.map((job) => ({ ...shared, ...job }) as unknown as Job),
    mistakes: [...checkKeys(shared, sharedKeys), ...checkValues(shared), ...ofJobs],
  }
}

function checkJob(job: Fields, needsInput: boolean, alsoKnown: string[] = []): Mistake[] {
  const mistakes = [...checkKeys(job, [...jobKeys, ...alsoKnown]), ...checkValues(job)]
  const inputs = [job.input].flat()
  if (job.input === undefined) {
    if (needsInput && mistakes.length === 0) mistakes.push({ message: 'a job needs an input' })
  } else if (inputs.length === 0 || !inputs.every(isInput)) {
    mistakes.push({ message: 'input must be a path, a URL, { text }, { document }, or a list of these' })
  }
  if (job.output !== undefined && (typeof job.output !== 'string' || job.output === '')) {
    mistakes.push({ message: 'output must be the path of a folder' })
  }
  return mistakes
}

function isInput(input: unknown): boolean {
  if (input instanceof URL) return true
  if (!isJsonObject(input)) return typeof input === 'string' && input !== ''
  return (typeof input.text === 'string' || 'document' in input) && typeof (input.name ?? '') === 'string'
}

function checkKeys(fields: Fields, known: readonly string[]): Mistake[] {
  return Object.keys(fields).flatMap((key): Mistake[] => {
    if (known.includes(key)) return []
    if (jobKeys.includes(key)) return [{ message: `${key} belongs in a job, not beside jobs` }]
    return [{ message: `unknown key "${key}"`, hint: didYouMean(/^out/i.test(key) ? 'output' : key, known) }]
  })
}

function checkValues(fields: Fields): Mistake[] {
  return Object.entries(extensionMethods).flatMap(([key, method]) => {
    const list = fields[key] ?? []
    const fits = (each: unknown): boolean =>
      isJsonObject(each) && typeof each.name === 'string' && typeof each[method] === 'function'
    return Array.isArray(list) && list.every(fits) ? [] : { message: `${key} must be a list of { name, ${method}() }` }
  })
}
