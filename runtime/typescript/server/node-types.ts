// Node's types are described by their shape, so that this compiles without Node's typings.

export interface NodeRequest {
  method?: string | undefined
  url?: string | undefined
  httpVersionMajor: number
  headers: Readonly<Record<string, string | string[] | undefined>>
  readableEnded: boolean
  destroyed: boolean
  aborted?: boolean
  on(event: 'data', listener: (chunk: Uint8Array) => void): unknown
  on(event: 'end' | 'close', listener: () => void): unknown
  pause(): unknown
  resume(): unknown
}

export interface NodeResponse {
  statusCode: number
  destroyed: boolean
  /** In HTTP/2, this has `destroyed` in the response's place. */
  stream?: { destroyed: boolean }
  headersSent: boolean
  writableEnded: boolean
  writableFinished: boolean
  on(event: 'drain' | 'close', listener: () => void): unknown
  getHeader(name: string): unknown
  setHeader(name: string, value: string | string[]): unknown
  writeHead(status: number, headers: Record<string, string | string[]>): unknown
  flushHeaders?(): void
  cork?(): void
  uncork?(): void
  write(chunk: Uint8Array): boolean
  write(chunk: string | Uint8Array, encoding: 'latin1'): boolean
  end(chunk: string | Uint8Array, encoding: 'latin1'): unknown
  end(): unknown
  destroy(): unknown
}
