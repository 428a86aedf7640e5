import type { Reader, Source } from '../../extension.js'
import { InputError } from '../../model/diagnostic.js'

/** Recognises the strings of one format. */
export interface FormatDetector {
  /** What the schema's `format` becomes when every value passes. `mapFormat` can give it a type. */
  readonly format: string
  test(value: string): boolean
}

/** A reader of samples that tries these detectors, in order, before the built-in ones. Pass it in `readers`. */
export function createSampleReader({ detectors = [] }: { detectors?: readonly FormatDetector[] } = {}): Reader {
  return {
    name: 'sample',
    extensions: ['.json', '.jsonl', '.ndjson', '.yaml', '.yml'],
    detect: holdsData,
    read: async (source, context) => (await import('./read.js')).readSamples(source, context, detectors),
  }
}

/** Infers types from JSON, JSON Lines or YAML values. Any document is a sample of something, so it is asked last. */
export const sampleReader: Reader = createSampleReader()

function holdsData(source: Source): boolean {
  try {
    // YAML reads any prose as one string.
    return typeof source.data() !== 'string' || /^\s*"/.test(source.text)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return error.finding.code === 'multiple-documents'
  }
}
