export type MediaFamily = 'json' | 'text' | 'form' | 'multipart' | 'lines' | 'events' | 'any' | 'binary'

const families: [RegExp, MediaFamily][] = [
  [/^text\/event-stream$/, 'events'],
  [/[/+](x-)?(nd-?json|jsonl|json-?lines|json-seq|ldjson)$|\/stream\+json$/, 'lines'],
  [/[/+](x-)?json$|\/x-amz-json-[\d.]+$|^json$/, 'json'],
  [/^application\/x-www-form-urlencoded$/, 'form'],
  [/^multipart\/form-data$/, 'multipart'],
  [/^text\/|^application\/(.+\+)?xml$/, 'text'],
  [/^(\*|application)\/\*$/, 'any'],
]

/** How a media type travels, going by its name alone. */
export function familyOf(mediaType: string): MediaFamily {
  if (mediaType === 'application/json') return 'json'
  const essence = (mediaType.split(';', 1)[0] ?? '').trim().toLowerCase()
  return families.find(([pattern]) => pattern.test(essence))?.[1] ?? 'binary'
}
