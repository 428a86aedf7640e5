interface OutgoingEvent {
  data?: string | undefined
  event?: string | undefined
  id?: string | undefined
  retry?: number | undefined
}

/** One item of NDJSON or JSON Lines. */
export function formatLine(json: string): string {
  return `${json}\n`
}

/** One item of a JSON text sequence (RFC 7464). */
export function formatRecord(json: string): string {
  return `\x1e${json}\n`
}

/** One server-sent event. Each line break in its data is read back as `\n`. */
export function formatEvent({ data, event, id, retry }: OutgoingEvent): string {
  const lines = data === undefined ? '' : `data: ${data.replace(/\r\n?|\n/g, '\ndata: ')}\n`
  return `${field('event', event)}${field('id', id)}${field('retry', retry)}${lines}\n`
}

/** One server-sent event from an item that is the whole event. `format` makes text of its data. */
export function formatEnvelope(item: unknown, format: (data: unknown) => string): string {
  const { data, ...rest } = item as Omit<OutgoingEvent, 'data'> & { data?: unknown }
  return formatEvent({ ...rest, data: data === undefined ? undefined : format(data) })
}

function field(name: string, value: string | number | undefined): string {
  if (value === undefined || value === null) return ''
  if (/[\r\n\0]/.test(`${value}`)) throw new TypeError(`An event's ${name} cannot hold a line break or NUL`)
  return `${name}: ${value}\n`
}
