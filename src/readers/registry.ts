import type { Reader, Source } from '../extension.js'
import { InputError } from '../model/diagnostic.js'

const builtIn: Reader[] = []

export async function chooseReader(
  source: Source,
  from: string | undefined,
  custom: readonly Reader[] = [],
): Promise<Reader> {
  const reader = [...custom, ...builtIn].find((each) => (from === undefined ? each.detect(source) : each.name === from))
  if (!reader) throw new InputError({ code: 'unknown-format', message: `cannot tell the format of ${source.name}` })
  return reader
}
