import { InputError } from '../model/diagnostic.js'
import { readStream, type SizeLimit } from './bytes.js'
import { type Credentials, publicName } from './credentials.js'

export interface FetchOptions {
  credentials: Credentials | undefined
  /** In seconds, for the redirects and the whole body together. */
  timeout: number
  limit: SizeLimit
  /** Throws if a redirect must not be followed. */
  checkRedirect(url: URL): void
}

export interface Fetched {
  /** Where the redirects ended. */
  url: URL
  bytes: Buffer
  contentType: string
}

const maxRedirects = 10
const longestTimer = 2 ** 31 - 1
const accept = 'application/json, application/yaml;q=0.9, */*;q=0.5'

export function isHttp(url: URL): boolean {
  return url.protocol === 'http:' || url.protocol === 'https:'
}

export async function fetchBytes(url: URL, options: FetchOptions): Promise<Fetched> {
  const abort = new AbortController()
  const timer = setTimeout(() => abort.abort(), Math.min(options.timeout * 1000, longestTimer))
  try {
    return await follow(url, options, abort.signal)
  } catch (error) {
    if (error instanceof InputError) throw error
    if (!abort.signal.aborted) throw failed(url, causeOf(error))
    throw new InputError({
      code: 'fetch-timeout',
      message: `fetching ${publicName(url)} took longer than ${options.timeout} s`,
      hint: 'raise the limit with --timeout',
    })
  } finally {
    clearTimeout(timer)
    // Closes the connections of bodies that were not read.
    abort.abort()
  }
}

/** Follows redirects itself: `fetch` would carry a header such as `X-Api-Key` along to any origin. */
async function follow(first: URL, options: FetchOptions, signal: AbortSignal): Promise<Fetched> {
  const { credentials, limit } = options
  let url = new URL(first)
  for (let redirects = 0; redirects <= maxRedirects; redirects++) {
    url.username = url.password = url.hash = ''
    const headers = { accept, 'user-agent': 'tenon', ...(url.origin === credentials?.origin && credentials.headers) }
    const response = await fetch(url, { headers, signal, redirect: 'manual' })
    const location = response.headers.get('location')
    if (response.ok) {
      const bytes = response.body ? await readStream(response.body, limit) : Buffer.alloc(0)
      return { url, bytes, contentType: response.headers.get('content-type') ?? '' }
    }
    if (location === null || response.status >= 400) throw refused(url, response.status, credentials)
    if (!URL.canParse(location, url.href)) throw failed(first, 'it redirects to something that is not a URL')
    url = new URL(location, url)
    if (!isHttp(url)) throw failed(first, `it redirects to a ${url.protocol} URL`)
    options.checkRedirect(url)
  }
  throw failed(first, `it redirects more than ${maxRedirects} times`)
}

function refused(url: URL, status: number, credentials: Credentials | undefined): InputError {
  if (status !== 401 && status !== 403) return failed(url, `the server answered ${status}`)
  let hint = 'give credentials with --token-env or --header'
  if (url.origin !== credentials?.origin) {
    hint = 'credentials go only to the origin of the input URL, so none were sent here'
  } else if (Object.keys(credentials.headers).length > 0) hint = 'the credentials were sent, and were not accepted'
  return new InputError({ code: 'fetch-unauthorized', message: `${publicName(url)} answered ${status}`, hint })
}

function failed(url: URL, reason: string): InputError {
  return new InputError({ code: 'fetch-failed', message: `cannot fetch ${publicName(url)}: ${reason}` })
}

/** `fetch` says only "fetch failed", and keeps the reason in `cause`. */
function causeOf(error: unknown): string {
  const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException
  if (code === 'ECONNREFUSED') return 'the connection was refused'
  return code === 'ENOTFOUND' ? 'the host was not found' : message.trim() || String(code)
}
