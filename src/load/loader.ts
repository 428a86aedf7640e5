import { dirname, join, relative, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { Source } from '../extension.js'
import { InputError, type Reporter } from '../model/diagnostic.js'
import type { Origin, SourceFile } from '../model/origin.js'
import type { Settings } from '../options/settings.js'
import { readFile, readStream, SizeLimit, unpacked, unreadable } from './bytes.js'
import { type Credentials, credentialsFor, maskToken, publicName } from './credentials.js'
import { decode, normalise } from './decode.js'
import { fetchBytes, isHttp } from './fetch.js'
import { documentText, ObjectSource } from './object.js'
import { emptyInput, htmlPage, isHtml, TextSource } from './source.js'

/** A path, a URL or `-` for standard input; or text; or a document already parsed. `name` stands in for a file's path. */
export type Input = string | URL | { text: string; name?: string } | { document: unknown; name?: string }

/** Loads one input and the documents that it refers to, each once, and decides which of those may be read. */
export class Loader {
  /** Every local file that was read or looked for. */
  readonly files: string[] = []
  readonly #settings: Settings
  readonly #reporter: Reporter
  readonly #loaded = new Map<string, Promise<Source>>()
  readonly #fetched = new Set<SourceFile>()
  /** Those of an input URL, before and after its redirects. */
  readonly #inputOrigins = new Set<string>()
  #credentials: Credentials | undefined
  /** The input's folder as the user wrote it, from which other files get their names. */
  #folder = '.'

  constructor(settings: Settings, reporter: Reporter) {
    this.#settings = settings
    this.#reporter = reporter
  }

  async open(input: Input): Promise<Source> {
    const source = await this.#open(input instanceof URL ? input.href : input)
    if (!/\S/.test(source.text)) throw new InputError(emptyInput(source.name))
    this.#loaded.set(source.url, Promise.resolve(source))
    if (this.#fetched.has(source)) return source
    this.#folder = dirname(source.name)
    if (this.#settings.tokenEnv !== undefined || Object.keys(this.#settings.header).length > 0) {
      this.#reporter.warn({
        code: 'ineffective-option',
        message: `--header and --token-env have no effect: they are for the input's origin, and ${source.name} is not a URL`,
      })
    }
    return source
  }

  load = async (address: string, from: Origin): Promise<Source> => {
    try {
      const url = parseUrl(address)
      this.#checkReference(url, from.source)
      const loading = this.#loaded.get(url.href) ?? this.#loadReferenced(url, from.source)
      this.#loaded.set(url.href, loading)
      return await loading
    } catch (error) {
      throw error instanceof InputError ? new InputError({ origin: from, ...error.finding }) : error
    }
  }

  async #open(input: Exclude<Input, URL>): Promise<Source> {
    if (typeof input !== 'string') return this.#inline(input)
    if (input === '-') {
      const name = '<stdin>'
      return this.#decode(await readStream(process.stdin, this.#limit(name)), name, pathToFileURL(name))
    }
    if (!/^[a-z][a-z\d+.-]+:\/\//i.test(input)) return this.#read(resolve(input), input, { allowPipe: true })
    const url = parseUrl(input)
    if (!isHttp(url)) return this.#read(pathOf(url), relative('.', pathOf(url)), { allowPipe: true })
    this.#credentials = credentialsFor(url, this.#settings)
    const source = await this.#fetch(url, () => {})
    this.#inputOrigins.add(url.origin).add(new URL(source.url).origin)
    this.#loaded.set(url.href, Promise.resolve(source))
    return source
  }

  #inline(input: Exclude<Input, string | URL>): Source {
    const name = input.name ?? 'input'
    const url = pathToFileURL(name).href
    if ('document' in input) {
      const text = documentText(input.document, this.#limit(name))
      return new ObjectSource({ name, url, text }, this.#settings, this.#reporter)
    }
    this.#limit(name).check(Buffer.byteLength(input.text))
    return new TextSource({ name, url, text: normalise(input.text) }, this.#settings, this.#reporter)
  }

  #checkReference(url: URL, referrer: SourceFile): void {
    if (url.protocol === 'file:' && this.#fetched.has(referrer)) {
      throw new InputError({
        code: 'local-reference',
        message: 'a document that was loaded from a URL may not refer to a local file',
      })
    }
    // A file URL with a host is a network share.
    const isShare = url.protocol === 'file:' && url.host !== pathToFileURL(this.#folder).host && url.host !== ''
    if (!(isHttp(url) || isShare) || this.#settings.allowRemote || this.#inputOrigins.has(url.origin)) return
    throw new InputError({
      code: 'remote-reference',
      message: `this reference leads to another origin, ${publicName(url)}`,
      hint: 'follow it with --allow-remote',
    })
  }

  async #loadReferenced(url: URL, referrer: SourceFile): Promise<Source> {
    if (isHttp(url)) return this.#fetch(url, (next) => this.#checkReference(next, referrer))
    const path = pathOf(url)
    const name = join(this.#folder, relative(this.#folder, path)).replaceAll('\\', '/')
    return this.#read(path, name, { allowPipe: false })
  }

  async #read(path: string, name: string, options: { allowPipe: boolean }): Promise<Source> {
    this.files.push(path)
    return this.#decode(await readFile(path, this.#limit(name), options), name, pathToFileURL(path))
  }

  async #fetch(url: URL, checkRedirect: (url: URL) => void): Promise<Source> {
    const name = publicName(url)
    const { timeout, from } = this.#settings
    const options = { credentials: this.#credentials, timeout, limit: this.#limit(name), checkRedirect }
    const { bytes, contentType, url: final } = await fetchBytes(url, options)
    const source = await this.#decode(bytes, name, final, /charset="?([\w-]+)/i.exec(contentType)?.[1])
    const isPage = isHtml(source.text) || (/html/i.test(contentType) && /^\s*</.test(source.text))
    // With `from`, a custom reader may well want a page; the built-in ones refuse it when they parse.
    if (isPage && from === undefined) throw new InputError(htmlPage(name))
    this.#fetched.add(source)
    return source
  }

  async #decode(bytes: Buffer, name: string, url: URL, charset?: string): Promise<Source> {
    const { text: decoded, guessedAt } = decode(await unpacked(bytes, this.#limit(name)), name, charset)
    const { text, maskedAt } = maskToken(decoded, this.#credentials)
    const source = new TextSource({ name, url: url.href, text }, this.#settings, this.#reporter)
    if (guessedAt !== undefined) {
      this.#reporter.warn({
        code: 'assumed-encoding',
        message: 'this is not UTF-8, and is read as Windows-1252',
        hint: 'save the file as UTF-8',
        origin: { source, at: guessedAt },
      })
    }
    if (maskedAt !== undefined) {
      const message = 'the server sent the token back; it is masked'
      this.#reporter.warn({ code: 'token-in-document', message, origin: { source, at: maskedAt } })
    }
    return source
  }

  #limit(name: string): SizeLimit {
    return new SizeLimit(name, this.#settings.maxInputSize)
  }
}

function parseUrl(address: string): URL {
  if (!URL.canParse(address)) throw unreadable(address.replace(/\/\/.*@|\?.*/g, '…'), 'it is not a valid URL')
  const url = new URL(address)
  url.hash = ''
  return url
}

function pathOf(url: URL): string {
  if (url.protocol !== 'file:') throw unreadable(publicName(url), 'only files and http(s) URLs can be loaded')
  try {
    return fileURLToPath(url)
  } catch {
    throw unreadable(publicName(url), 'it is not a path on this system')
  }
}
