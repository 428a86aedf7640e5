import type { Server } from '../../model/api.js'
import { misfit, namesAt, put, textAt } from '../json-schema/fields.js'
import { child, isObjectPlace, members, type ObjectPlace } from '../json-schema/place.js'
import { listAt, type Reading } from './reading.js'

/** The servers that the document, a path or an operation gives, if it gives any. */
export function readServers(holder: ObjectPlace, reading: Reading): Server[] | undefined {
  const servers =
    reading.version === 2.0
      ? swaggerServers(holder, reading)
      : listAt(holder, 'servers', reading).flatMap((place) => {
          if (typeof place.value === 'string') return [{ url: place.value, variables: [] }]
          return isObjectPlace(place) ? readServer(place, reading) : []
        })
  return servers.length > 0 ? servers : undefined
}

function readServer(place: ObjectPlace, reading: Reading): Server[] {
  const url = textAt(place, 'url', reading)
  if (url === undefined) return misfit(place, 'url', 'text', undefined, reading) ?? []
  const server: Server = { url, variables: [] }
  put(server, 'description', textAt(place, 'description', reading))
  for (const [name, written] of members(child(place, 'variables'))) {
    if (!isObjectPlace(written)) continue
    const values = namesAt(written, 'enum', reading)
    const variable: Server['variables'][number] = {
      name,
      default: textAt(written, 'default', reading) ?? values?.[0] ?? '',
    }
    if (values?.length) variable.values = values
    put(variable, 'description', textAt(written, 'description', reading))
    server.variables.push(variable)
  }
  return [server]
}

function swaggerServers(holder: ObjectPlace, reading: Reading): Server[] {
  const { root } = reading
  const schemes = namesAt(holder, 'schemes', reading)
  if (holder !== root && (!schemes?.length || String(schemes) === String(root.value.schemes))) return []
  const basePath = (textAt(root, 'basePath', reading) ?? '').replace(/^\/*/, '/').replace(/\/+$/, '')
  const host = textAt(root, 'host', reading)?.replace(/\/+$/, '')
  if (!host) return basePath ? [{ url: basePath, variables: [] }] : []
  if (host.includes('://')) return [{ url: host + basePath, variables: [] }]
  // The first server is a client's default, which should not be the unencrypted one.
  const ordered = (schemes?.length ? schemes : ['https']).toSorted(
    (a, b) => Number(b === 'https') - Number(a === 'https'),
  )
  return ordered.map((scheme) => ({ url: `${scheme}://${host}${basePath}`, variables: [] }))
}
