import { fstatSync, writeSync } from 'node:fs'

/** Standard error. Node is slow to set up its stream, which only a terminal or a slow reader needs. */
export class StandardError {
  #stream = fstatSync(2).isCharacterDevice() ? tolerant(process.stderr) : undefined

  get isTerminal(): boolean {
    return this.#stream?.isTTY === true
  }

  get columns(): number {
    return this.#stream?.columns || 80
  }

  write(text: string): void {
    const bytes = Buffer.from(text)
    const written = this.#stream ? 0 : writeAtOnce(bytes)
    if (written === bytes.length) return
    this.#stream ??= tolerant(process.stderr)
    this.#stream.write(bytes.subarray(written))
  }
}

/** How many bytes went out. After a failure, the stream waits or reports it. */
function writeAtOnce(bytes: Buffer): number {
  try {
    return writeSync(2, bytes)
  } catch {
    return 0
  }
}

/** A reader such as `head` may close the pipe early, which is no failure. A full disk is one. */
export function tolerant(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return
    if (stream !== process.stderr) process.stderr.write(`error: cannot write the result: ${error.message}\n`)
    process.exit(1)
  })
}
