import type { Api } from './generated/server.js'
import type { Shelter } from './shelter.js'

export const handlers: Api<Shelter> = {
  listPets({ query }, { state }) {
    const pets = [...state.pets.values()].filter((pet) => query.species?.includes(pet.species) ?? true)
    return { status: 200, headers: { 'X-Total-Count': pets.length }, body: pets.slice(0, query.limit) }
  },

  addPet({ body: { name, species, born } }, { state }) {
    const pet = { id: state.pets.size + 1, name, species, ...(born && { born }), adopted: false }
    state.pets.set(pet.id, pet)
    return { status: 201, body: pet }
  },

  getPet({ path }, { state }) {
    const pet = state.pets.get(path.petId)
    return pet ? { status: 200, body: pet } : { status: 404 }
  },

  uploadPhoto({ path, body }, { state }) {
    if (!state.pets.has(path.petId)) return { status: 404 }
    state.photos.set(path.petId, body.photo)
    return { status: 204 }
  },

  downloadPhoto({ path }, { state }) {
    const photo = state.photos.get(path.petId)
    return photo ? { status: 200, body: photo } : { status: 404 }
  },

  adoptPet({ body }, { state }) {
    const pet = state.pets.get(body.petId)
    if (!pet) return { status: 404 }
    if (pet.adopted) return { status: 409 }
    pet.adopted = true
    // This holds the adopter's email address too, but that is writeOnly and so never leaves the server.
    const adoption = { ...body, adoptedAt: new Date().toISOString() }
    state.adoptions.push(adoption)
    return { status: 201, body: adoption }
  },

  streamAdoptions(_request, { state }) {
    async function* events() {
      for (const [index, adoption] of state.adoptions.entries()) yield { id: String(index + 1), data: adoption }
    }
    return { status: 200, body: events() }
  },
}
