openapi: 3.1.0
info: { title: Unions whose branches differ further down, version: '1' }
# Each schema with an example is asked for it back. `x-loses` is the property that the warning names.
components:
  schemas:
    Named: &named { type: object, properties: { name: { type: string } } }
    Mailed: &mailed { type: object, properties: { email: { type: string } } }
    Full: &full { type: object, properties: { name: { type: string }, email: { type: string } } }

    InProperty:
      x-loses: owner.email
      examples: [{ owner: &both { name: a, email: b } }]
      anyOf:
        - &byName { type: object, properties: { owner: *named } }
        - &byMail { type: object, properties: { owner: *mailed } }
    InItems:
      x-loses: '*.email'
      examples: [[*both]]
      anyOf: [{ type: array, items: *named }, { type: array, items: *mailed }]
    InTuple:
      x-loses: 0.email
      examples: [[*both]]
      anyOf: [{ type: array, prefixItems: [*named] }, { type: array, items: *mailed }]
    InEntries:
      x-loses: '*.email'
      examples: [{ key: *both }]
      anyOf: [{ type: object, additionalProperties: *named }, { type: object, additionalProperties: *mailed }]
    InUnion:
      x-loses: email
      examples: [*both]
      anyOf: [*named, { oneOf: [*mailed, { type: string }] }]
    InItself:
      x-loses: next.email
      examples: [{ next: *both }]
      anyOf: [{ $ref: '#/components/schemas/NameChain' }, { $ref: '#/components/schemas/MailChain' }]
    NameChain: { type: object, properties: { name: { type: string }, next: { $ref: '#/components/schemas/NameChain' } } }
    MailChain: { type: object, properties: { email: { type: string }, next: { $ref: '#/components/schemas/MailChain' } } }
    Nullable:
      x-loses: owner.email
      examples: [{ owner: *both }]
      anyOf: [*byName, *byMail, { type: 'null' }]
    # The second branch drops as much as the first, which then wins.
    BesideUnknown:
      x-loses: owner.pet
      examples: [{ owner: { pet: { name: a, unknown: 1 } } }]
      anyOf:
        - *byName
        - { type: object, properties: { owner: { type: object, properties: { name: { type: string }, pet: *named } } } }

    Superset:
      examples: [{ owner: *both }]
      anyOf: [*byName, { type: object, properties: { owner: *full } }]
    BesideMap:
      examples: [{ owner: *both, more: 1 }]
      anyOf: [*byName, { type: object }]
    Tagged:
      examples: [[{ kind: b, email: b }]]
      anyOf:
        - { type: array, items: { type: object, required: [kind], properties: { kind: { const: a }, name: { type: string } } } }
        - { type: array, items: { type: object, required: [kind], properties: { kind: { const: b }, email: { type: string } } } }
    Closed:
      examples: [[{ email: b }]]
      anyOf:
        - { type: array, items: { <<: *named, additionalProperties: false } }
        - { type: array, items: { <<: *mailed, additionalProperties: false } }
    Exclusive:
      examples: [{ b: 1, owner: { email: b } }]
      oneOf: [{ <<: *byName, required: [a] }, { <<: *byMail, required: [b] }]
    Shared:
      examples: [{ a: 1, b: 2, owner: { name: a } }]
      anyOf:
        - { type: object, properties: { a: { type: integer }, owner: { $ref: '#/components/schemas/Named' } } }
        - { type: object, properties: { b: { type: integer }, owner: { $ref: '#/components/schemas/Named' } } }
