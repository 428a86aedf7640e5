import { constants } from 'node:buffer'
import { createReadStream, readdirSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { InputError } from '../model/diagnostic.js'
import { didYouMean } from '../model/suggest.js'

/** The size limit for one input, with the name that messages call it by. */
export class SizeLimit {
  readonly name: string
  readonly bytes: number

  constructor(name: string, mebibytes: number) {
    this.name = name
    this.bytes = Math.min(Math.floor(mebibytes * 2 ** 20), constants.MAX_STRING_LENGTH)
  }

  check(size: number): void {
    if (size > this.bytes) throw this.exceeded()
  }

  exceeded(): InputError {
    return new InputError({
      code: 'too-large',
      message: `${this.name} is larger than ${Number((this.bytes / 2 ** 20).toPrecision(4))} MiB`,
      hint: this.bytes < constants.MAX_STRING_LENGTH ? 'raise the limit with --max-input-size' : 'split it into files',
    })
  }
}

/** Counts while it reads, so an endless stream is refused like any other that is too large. */
export async function readStream(stream: AsyncIterable<Uint8Array>, limit: SizeLimit): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of stream) {
    size += chunk.length
    limit.check(size)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

/** A user may name a pipe, as in `<(curl …)`. A document may not: reading one could wait for ever. */
export async function readFile(path: string, limit: SizeLimit, { allowPipe }: { allowPipe: boolean }): Promise<Buffer> {
  try {
    const stats = statSync(path)
    if (stats.isDirectory()) throw unreadable(limit.name, 'it is a folder')
    if (!stats.isFile()) {
      if (!allowPipe) throw unreadable(limit.name, 'it is not a regular file')
      return await readStream(createReadStream(path), limit)
    }
    limit.check(stats.size)
    return readFileSync(path)
  } catch (error) {
    if (error instanceof InputError) throw error
    const { code, message } = error as NodeJS.ErrnoException
    if (code === 'ENOENT' || code === 'ENOTDIR') {
      throw new InputError({ code: 'file-not-found', message: `no file ${limit.name}`, hint: similarFile(path) })
    }
    throw unreadable(limit.name, code === 'EACCES' ? 'permission denied' : message)
  }
}

/** Unpacks gzip, which is known by its first bytes and not by the file's name. */
export async function unpacked(bytes: Buffer, limit: SizeLimit): Promise<Buffer> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes
  const { gunzipSync } = await import('node:zlib')
  try {
    return gunzipSync(bytes, { maxOutputLength: limit.bytes, chunkSize: 2 ** 18 })
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    throw code === 'ERR_BUFFER_TOO_LARGE' ? limit.exceeded() : unreadable(limit.name, `damaged gzip data (${message})`)
  }
}

export function unreadable(name: string, reason: string): InputError {
  return new InputError({ code: 'unreadable-input', message: `cannot read ${name}: ${reason}` })
}

function similarFile(path: string): string | undefined {
  try {
    return didYouMean(basename(path), readdirSync(dirname(path)))
  } catch {
    return undefined
  }
}
