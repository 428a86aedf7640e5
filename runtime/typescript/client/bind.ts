import type { AnyOptions } from './options.js'

type Operation = (request: never, options: AnyOptions) => Promise<unknown>

/** The same operations, with `defaults` under each call's own options. */
export function bind<Operations extends object>(defaults: AnyOptions, operations: Operations): Operations {
  const bound = Object.entries(operations).map(([name, operation]: [string, Operation]) => [
    name,
    async (request: never, options?: AnyOptions) => operation(request, options ? merge(defaults, options) : defaults),
  ])
  return Object.fromEntries(bound) as Operations
}

function merge(defaults: AnyOptions, options: AnyOptions): AnyOptions {
  const headers = new Headers(defaults.headers)
  new Headers(options.headers).forEach((value, name) => {
    headers.set(name, value)
  })
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    ...(defaults.signal && options.signal && { signal: AbortSignal.any([defaults.signal, options.signal]) }),
    headers,
    middleware: [...(defaults.middleware ?? []), ...(options.middleware ?? [])],
    init: { ...defaults.init, ...options.init },
    credentials: { ...defaults.credentials, ...options.credentials },
  }
}
