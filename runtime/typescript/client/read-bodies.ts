import { decodeText } from '../wire/decode-text.js'
import { isBodiless } from '../wire/status.js'
import { type Matcher, matchEssence } from './match.js'
import { bytesOf, type Decoder, type Reader, type Reading } from './read-response.js'

export function readText(parse: (text: string) => unknown = String, decode?: Decoder): Reader {
  return readForm((bytes, type) => parse(decodeText(bytes, type)), decode)
}

export function readForm(parse: (bytes: Uint8Array, contentType: string) => unknown, decode?: Decoder): Reader {
  return async (reading, part) => {
    if (isBodiless(reading.response.status)) return undefined
    return reading.accept(part, await parse(await bytesOf(reading), readContentType(reading) ?? ''), decode)
  }
}

export function readContentType({ response }: Reading): string | undefined {
  return response.headers.get('content-type') ?? undefined
}

/** Readers for a response with several media types. `contentType` is the declared one that matches. */
export function byMediaType(
  readers: Readonly<Record<string, Reader>>,
  match: Matcher = matchEssence,
): { contentType: Reader; body: Reader } {
  const choices = Object.entries(readers).map(([mediaType, read]) => ({ mediaType, read }))
  const choose = (reading: Reading): (typeof choices)[number] | undefined => {
    if (isBodiless(reading.response.status)) return undefined
    const type = readContentType(reading)
    const choice = match(type ?? 'application/octet-stream', choices)
    if (choice) return choice
    throw new TypeError(`its content type is ${type ?? 'missing'}, not ${Object.keys(readers).join(' or ')}`)
  }
  return {
    contentType: (reading) => choose(reading)?.mediaType,
    body(reading, part) {
      const choice = choose(reading)
      return choice?.read(reading, `${part} (${choice.mediaType})`)
    },
  }
}
