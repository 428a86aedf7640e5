import { createClient } from './generated/client.js'
import { serve } from './server.js'

const { server, url } = await serve(0)
const client = createClient({ baseUrl: url, credentials: { staffToken: 'staff-demo-token' } })
console.log(`The shelter is listening on ${url}`)

function show(title: string, status: number, detail: unknown): void {
  console.log(`\n${title}\n  ${status} ${typeof detail === 'string' ? detail : JSON.stringify(detail)}`)
}

const added = await client.addPet({ body: { name: 'Biscuit', species: 'dog' } })
if (added.status !== 201) throw new Error(`addPet answered ${added.status}: ${added.body.detail}`)
show('A request that meets the contract reaches its handler:', added.status, added.body)

const invalid = await client.addPet({ body: { name: '', species: 'cat' } })
if (invalid.status === 201) throw new Error('addPet took a pet with no name')
show('One that does not is refused before any handler runs:', invalid.status, invalid.body.detail)

const stranger = await createClient({ baseUrl: url }).addPet({ body: { name: 'Clover', species: 'rabbit' } })
if (stranger.status === 201) throw new Error('addPet took a pet from a stranger')
show('So is one without credentials:', stranger.status, stranger.body.detail)

await client.adoptPet({ body: { petId: added.body.id, adopter: 'A. Visitor', email: 'visitor@example.com' } })
const adoptions = await client.streamAdoptions()
for await (const { data } of adoptions.body) {
  show('Events arrive typed, and the writeOnly email address stays on the server:', adoptions.status, data)
}

server.close()
server.closeAllConnections()
