openapi: 3.2.0
info:
  title: Shelter
  version: 1.0.0
  description: The animals in a shelter's care, and the people who take them home.
servers:
  - url: http://localhost:3000
tags:
  - name: pets
    description: Animals that are waiting for a home.
  - name: adoptions
    description: Who took which animal home.

paths:
  /pets:
    get:
      operationId: listPets
      tags: [pets]
      summary: Lists the pets, in order of arrival.
      parameters:
        - name: species
          in: query
          description: Only pets of one of these species.
          schema:
            type: array
            items: { $ref: '#/components/schemas/Species' }
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, maximum: 100, default: 20 }
      responses:
        '200':
          description: The first pets that match.
          headers:
            X-Total-Count:
              description: How many pets match in all.
              required: true
              schema: { type: integer, minimum: 0 }
          content:
            application/json:
              schema:
                type: array
                items: { $ref: '#/components/schemas/Pet' }
        '400': { $ref: '#/components/responses/Refused' }
    post:
      operationId: addPet
      tags: [pets]
      summary: Takes a pet in.
      security:
        - staffToken: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/NewPet' }
      responses:
        '201':
          description: The pet, as recorded.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Pet' }
        4XX: { $ref: '#/components/responses/Refused' }

  /pets/{petId}:
    parameters:
      - $ref: '#/components/parameters/PetId'
    get:
      operationId: getPet
      tags: [pets]
      summary: Finds one pet.
      responses:
        '200':
          description: The pet.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Pet' }
        '400': { $ref: '#/components/responses/Refused' }
        '404':
          description: No pet has this id.

  /pets/{petId}/photo:
    parameters:
      - $ref: '#/components/parameters/PetId'
    put:
      operationId: uploadPhoto
      tags: [pets]
      summary: Sets a pet's photo.
      security:
        - staffToken: []
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [photo]
              properties:
                photo: { type: string, format: binary }
                caption: { type: string, maxLength: 200 }
      responses:
        '204':
          description: The photo is stored.
        '404':
          description: No pet has this id.
        4XX: { $ref: '#/components/responses/Refused' }
    get:
      operationId: downloadPhoto
      tags: [pets]
      summary: Gets a pet's photo.
      responses:
        '200':
          description: The photo, as it was uploaded.
          content:
            application/octet-stream: {}
        '400': { $ref: '#/components/responses/Refused' }
        '404':
          description: There is no such pet, or it has no photo.

  /adoptions:
    post:
      operationId: adoptPet
      tags: [adoptions]
      summary: Records that a pet has found a home.
      security:
        - staffToken: []
        - partnerKey: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Adoption' }
      responses:
        '201':
          description: The adoption, as recorded.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Adoption' }
        '404':
          description: No pet has this id.
        '409':
          description: The pet already has a home.
        4XX: { $ref: '#/components/responses/Refused' }
    get:
      operationId: streamAdoptions
      tags: [adoptions]
      summary: Sends the adoptions so far, one event each.
      responses:
        '200':
          description: The adoptions, oldest first.
          content:
            text/event-stream:
              itemSchema:
                type: object
                required: [data]
                properties:
                  id: { type: string }
                  data:
                    type: string
                    contentMediaType: application/json
                    contentSchema: { $ref: '#/components/schemas/Adoption' }

components:
  securitySchemes:
    staffToken:
      type: http
      scheme: bearer
      description: Issued to the people who work at the shelter.
    partnerKey:
      type: apiKey
      in: header
      name: X-Partner-Key
      description: Issued to the charities that find homes.

  parameters:
    PetId:
      name: petId
      in: path
      required: true
      schema: { type: integer, format: int32, minimum: 1 }

  responses:
    Refused:
      description: The request does not meet this contract.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }

  schemas:
    Species:
      type: string
      enum: [cat, dog, rabbit]
    NewPet:
      type: object
      required: [name, species]
      properties:
        name: { type: string, minLength: 1, maxLength: 40 }
        species: { $ref: '#/components/schemas/Species' }
        born: { type: string, format: date, description: 'An estimate, for most strays.' }
    Pet:
      description: An animal in the shelter's care.
      allOf:
        - $ref: '#/components/schemas/NewPet'
        - type: object
          required: [id, adopted]
          properties:
            id: { type: integer, format: int32 }
            adopted: { type: boolean }
    Adoption:
      type: object
      required: [petId, adopter, email, adoptedAt]
      properties:
        petId: { type: integer, format: int32, minimum: 1 }
        adopter: { type: string, minLength: 1, maxLength: 80 }
        email: { type: string, format: email, writeOnly: true, description: Never sent back. }
        adoptedAt: { type: string, format: date-time, readOnly: true }
    Problem:
      description: Why a request was refused, as RFC 9457 lays it out.
      type: object
      required: [title, status]
      properties:
        title: { type: string }
        status: { type: integer }
        detail: { type: string }
        issues:
          type: array
          items:
            type: object
            required: [in, path, message]
            properties:
              in: { type: string }
              path:
                type: array
                items: { type: [string, integer] }
              message: { type: string }
