import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { toNodeListener } from './generated/node.js'
import { createRouter } from './generated/server.js'
import { handlers } from './handlers.js'
import { Shelter } from './shelter.js'

/** Serves an empty shelter on the loopback interface. Port 0 is any free one. */
export async function serve(port: number): Promise<{ server: Server; url: string }> {
  const router = createRouter(handlers, {
    state: new Shelter(),
    security: {
      staffToken: (token, { state }) => state.staff.get(token),
      partnerKey: (key, { state }) => state.partners.get(key),
    },
  })
  const server = createServer(toNodeListener(router)).listen(port, '127.0.0.1')
  await once(server, 'listening')
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` }
}
