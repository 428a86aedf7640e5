/** The type and subtype, in lower case. */
export function essenceOf(mediaType: string): string {
  const end = mediaType.indexOf(';')
  return (end < 0 ? mediaType : mediaType.slice(0, end)).trim().toLowerCase()
}

export function isJsonType(mediaType: string): boolean {
  return /[/+]json$/.test(essenceOf(mediaType))
}

/** The `; name=value` parameters of a Content-Type or Content-Disposition, by their names in lower case. */
export function parametersOf(header: string): Map<string, string> {
  const parameters = new Map<string, string>()
  // Browsers do not escape backslashes, so a quoted value ends at the quote that ends the parameter.
  const parameter = /;\s*([^\s;=]*)(?:\s*=\s*(?:"(.*?)"(?=\s*(?:;|$))|([^;"][^;]*)|))?\s*/sy
  parameter.lastIndex = Math.max(header.indexOf(';'), 0)
  for (let match = parameter.exec(header); match; match = parameter.exec(header)) {
    const [, name = '', quoted, plain = ''] = match
    parameters.set(name.toLowerCase(), quoted?.replaceAll('\\"', '"') ?? plain.trim())
  }
  return parameters
}

/** The candidate that describes a Content-Type most closely. Parameters choose between equals and never exclude. */
export function matchMediaType<Candidate extends { mediaType: string }>(
  contentType: string,
  candidates: readonly Candidate[],
): Candidate | undefined {
  for (const candidate of candidates) if (candidate.mediaType === contentType) return candidate
  const essence = essenceOf(contentType)
  let best: Candidate | undefined
  let bestScore = 0
  for (const candidate of candidates) {
    const closeness = closenessOf(essenceOf(candidate.mediaType), essence)
    const score = closeness && closeness * 100 + agreementOf(candidate.mediaType, contentType)
    if (score > bestScore) [best, bestScore] = [candidate, score]
  }
  return best
}

function closenessOf(range: string, essence: string): number {
  if (range === essence) return 4
  if (range === '*/*') return 1
  const [before = '', after] = range.split('*')
  if (after === undefined || !essence.startsWith(before) || !essence.endsWith(after)) return 0
  return after ? 3 : 2
}

function agreementOf(declared: string, contentType: string): number {
  if (!declared.includes(';')) return 0
  const given = parametersOf(contentType)
  let agreement = 0
  for (const [name, value] of parametersOf(declared)) {
    agreement += given.get(name)?.toLowerCase() === value.toLowerCase() ? 1 : -1
  }
  return agreement
}
