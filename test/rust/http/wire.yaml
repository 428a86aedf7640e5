openapi: 3.2.0
info: { title: Every kind of message, version: '1' }
servers:
  - { url: 'https://{region}.example.com/v1', variables: { region: { default: eu } } }
paths:
  /parameters/{simple}/{label}/{matrix}/{from}--{to}.json:
    get:
      operationId: parameters
      parameters:
        - { name: simple, in: path, required: true, schema: &words { type: array, minItems: 1, items: { type: string } } }
        - { name: label, in: path, required: true, style: label, explode: true, schema: *words }
        - { name: matrix, in: path, required: true, style: matrix, explode: true, schema: &colour { $ref: '#/components/schemas/Colour' } }
        - { name: from, in: path, required: true, schema: { type: string } }
        - { name: to, in: path, required: true, schema: { type: string } }
        - { name: from, in: query, schema: { type: number } }
        - { name: commas, in: query, explode: false, schema: *words }
        - { name: pipes, in: query, style: pipeDelimited, schema: { type: array, items: { type: integer } } }
        - { name: spread, in: query, schema: *colour }
        - { name: deep, in: query, style: deepObject, schema: &tree { $ref: '#/components/schemas/Tree' } }
        - { name: json, in: query, content: { application/json: { schema: *tree } } }
        - { name: X-Colour, in: header, explode: true, schema: *colour }
        - { name: X-Json, in: header, content: { application/json: { schema: *tree } } }
        - { name: crumb, in: cookie, schema: { type: string } }
        - { name: crumbs, in: cookie, explode: false, schema: *words }
      responses: &done
        '204': { description: Done }
  /lenient:
    get:
      operationId: lenient
      parameters:
        - { name: flag, in: query, allowEmptyValue: true, schema: { type: boolean } }
        - { name: ids, in: query, explode: false, schema: { type: array, items: { type: integer } } }
        - { name: tags, in: query, schema: { type: array, items: { type: string } } }
        - { name: either, in: query, schema: { anyOf: [{ type: integer, maximum: 9 }, { type: string }] } }
        - { name: level, in: query, schema: { enum: [1, 2, high] } }
        - { name: maybe, in: query, schema: { type: [integer, 'null'] } }
        - { name: grid, in: query, schema: { type: array, items: { type: array, items: { type: integer } } } }
        - { name: trees, in: query, schema: { type: array, items: *tree } }
        - { name: rest, in: query, schema: { type: object, additionalProperties: { type: integer } } }
        - { name: deep, in: query, style: deepObject, schema: *tree }
      responses: *done
  /search:
    query:
      operationId: search
      parameters:
        - { name: all, in: querystring, content: { application/x-www-form-urlencoded: { schema: *colour } } }
      responses: *done
    additionalOperations:
      PURGE: { operationId: purge, responses: *done }
  /things/{id}:start:
    post:
      operationId: start
      parameters: [&id { name: id, in: path, required: true, schema: { type: string } }]
      responses: *done
  /things/{id}:
    get: { operationId: getThing, parameters: [*id], responses: *done }
    delete: { operationId: deleteThing, parameters: [*id], responses: *done }
  /things/{id}?acl:
    get: { operationId: getAcl, parameters: [*id], responses: *done }
  /things/latest:
    get: { operationId: getLatest, responses: *done }
  /:odd/*/café:
    get: { operationId: odd, responses: *done }
  /things/{other}//{a}{b}:
    get:
      operationId: touching
      parameters:
        - { <<: *id, name: other }
        - { <<: *id, name: a }
        - { <<: *id, name: b, style: matrix }
      responses: *done
  # More variables than axum's matcher takes.
  /many/{v0}/{v1}/{v2}/{v3}/{v4}/{v5}/{v6}/{v7}/{v8}/{v9}/{v10}/{v11}/{v12}/{v13}/{v14}/{v15}/{v16}/{v17}/{v18}/{v19}/{v20}/{v21}/{v22}/{v23}/{v24}/{v25}:
    get: { operationId: many, responses: *done }
  /bodies:
    post:
      operationId: bodies
      requestBody:
        required: true
        content: &contents
          application/json: { schema: *tree }
          text/plain: { schema: { type: string } }
          application/x-www-form-urlencoded:
            schema: { type: object, properties: { note: { type: string }, tree: *tree, colour: *colour } }
            encoding: { tree: { style: deepObject } }
          multipart/form-data:
            schema:
              type: object
              properties:
                files: { type: array, items: { type: string, format: binary } }
                count: { type: integer }
                tree: *tree
          application/octet-stream: {}
          application/jsonl: { itemSchema: *tree }
          application/json-seq: { itemSchema: *tree }
      responses:
        '200': { description: The same, content: *contents }
  /lists:
    post:
      operationId: lists
      requestBody:
        required: true
        content: &lists
          application/x-www-form-urlencoded: &listsForm
            schema:
              type: object
              required: [tags]
              properties:
                tags: &tags { type: array, items: { type: string } }
                spare: *tags
                rows: { type: array, items: { type: object, required: [n, ids], properties: { n: { type: integer }, ids: *tags } } }
                shape:
                  oneOf:
                    - { type: object, required: [kind], properties: { kind: { const: dot } } }
                    - { type: object, required: [kind, points], properties: { kind: { const: line }, points: *tags } }
            encoding: { rows: { style: deepObject }, shape: { style: deepObject } }
          multipart/form-data: *listsForm
      responses:
        '200': { description: The same, content: *lists }
  /needed-lists:
    post:
      operationId: neededLists
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [some, csv, maybe]
              properties:
                some: *words
                csv: *tags
                maybe: { <<: *tags, type: [array, 'null'] }
                inner: { type: object, required: [ids], properties: { ids: *tags } }
            encoding: { csv: { explode: false } }
      responses: *done
  /notes:
    post:
      operationId: note
      requestBody: { content: { text/plain: { schema: { type: string } }, application/json: { schema: *tree } } }
      responses: *done
  /uploads:
    post:
      operationId: upload
      requestBody: { required: true, content: { multipart/form-data: { schema: { type: object } } } }
      responses: *done
  /images:
    put:
      operationId: putImage
      requestBody: { required: true, content: { image/*: {} } }
      responses:
        '200': { description: The same, content: { image/*: {} } }
  /events:
    get:
      operationId: events
      responses:
        '200':
          description: Whole events
          content:
            text/event-stream:
              itemSchema:
                type: object
                required: [data]
                properties:
                  event: { type: string }
                  id: { type: string }
                  retry: { type: integer }
                  data: { type: string, contentMediaType: application/json, contentSchema: *colour }
  /answers:
    get:
      operationId: answers
      responses:
        '200':
          description: With headers
          headers:
            X-Count: { required: true, schema: { type: integer } }
            X-Sizes: { schema: { type: array, items: { type: number } } }
            Set-Cookie: { schema: { type: string } }
          content: { application/json: { schema: { $ref: '#/components/schemas/Account' } } }
        '302': { description: Elsewhere, headers: { Location: { required: true, schema: { type: string } } } }
        '404': { description: Nothing }
        4XX: { description: Refused, content: { application/problem+json: { schema: *colour } } }
        default: { description: Anything, content: { text/plain: { schema: { type: string } } } }
components:
  schemas:
    Colour:
      type: object
      required: [R, G, B]
      properties: { R: { type: integer }, G: { type: integer }, B: { type: integer, maximum: 255 } }
    Tree:
      type: object
      required: [name]
      properties:
        name: { type: string }
        ripe: { type: boolean }
        children: { type: array, items: *tree }
    Account:
      type: object
      properties: { name: { type: string }, password: { type: string, writeOnly: true } }
