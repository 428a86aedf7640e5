# Places where serde, encoding/json or a library's parser would give another verdict than the schema does.
# Every value under `valid` is encoded again as the same JSON, but those under `changed`, which become the second text.
# `issues` gives the whole message for a value. The expected values are model-labelled.
schemas:
  Pet:
    type: object
    required: [id, name]
    properties:
      id: { type: integer, format: int64 }
      name: { type: string, minLength: 1, maxLength: 3 }
      age: { type: integer, format: int32, minimum: 0 }
      owner: { type: [string, 'null'] }
      tags: { type: array, items: { type: string, pattern: '^[a-z]+$' }, minItems: 1, uniqueItems: true }
      notes: {}
  AllOptional: { type: object, properties: { a: { type: string }, list: { type: array, items: { type: integer } } } }
  Status: { type: string, enum: [open, closed] }
  Level: { type: integer, enum: [1, 2] }
  Mixed: { enum: [a, 1, '1', true, 1.5, '<', 1.0e-7] }
  Id: { type: string, format: uuid }
  Stamp: { type: string, format: date-time }
  UtcStamp: { type: string, format: date-time, pattern: 'Z$' }
  Day: { type: string, format: date }
  Big: { type: integer, format: int64, maximum: 9007199254740992 }
  Unsigned: { type: integer, format: uint64, minimum: 0 }
  Ratio: { type: number }
  Share: { type: number, format: float, maximum: 1 }
  Price: { type: number, multipleOf: 0.01 }
  Spaces: { type: string, pattern: '^\s\S.$' }
  Letters: { type: string, pattern: '^\p{Script=Greek}[^\d\s]\u{1F6B2}?$' }
  Counted: { type: string, pattern: '^(a{1,40}b){2,60}c{1001,2048}$' }
  MaybePet: { anyOf: [{ $ref: '#/components/schemas/Pet' }, { type: 'null' }] }
  MaybeText: { type: [string, 'null'], minLength: 2 }
  Anything: {}
  Nothing: { not: {} }
  OnlyNull: { type: 'null' }
  Keys:
    type: object
    required: ['a,b', '']
    properties:
      'a,b': { type: array, items: { type: string } }
      '': { type: integer }
      '-': { type: string }
      'say "x"': { type: [string, 'null'] }
      validate: { type: boolean }
      Validate: { type: boolean }
      additionalProperties: { type: boolean }
      object: { type: boolean }
      value: { type: boolean }
      at: { type: boolean }
      self: { type: boolean }
    additionalProperties: { type: number, maximum: 5 }
  Sized: { type: object, properties: { a: { type: string } }, minProperties: 2 }
  Distinct: { type: array, uniqueItems: true, items: { $ref: '#/components/schemas/AllOptional' } }
  ByLength: { oneOf: [{ type: string, maxLength: 2 }, { type: string, minLength: 2 }] }
  ByFields:
    anyOf:
      - { type: object, properties: { a: { type: string } } }
      - { type: object, properties: { b: { type: string } } }
  Filter:
    anyOf:
      - { type: object, required: [age], properties: { age: { type: integer, minimum: 0 } } }
      - { type: object, required: [kind], properties: { kind: { type: string }, and: { $ref: '#/components/schemas/Filter' } } }
      - { title: WithOthers, type: string }
  Vast: { type: array, minItems: 3000000000, maxItems: 4000000000 }
  Shape:
    oneOf: [{ $ref: '#/components/schemas/Circle' }, { $ref: '#/components/schemas/Square' }]
    discriminator: { propertyName: kind }
  Circle: { type: object, required: [size], properties: { size: { type: number, format: float } } }
  Square: { type: object, required: [size], properties: { size: { type: integer, minimum: 1 } } }
  NotAShape: { not: { $ref: '#/components/schemas/Shape' } }
  Row:
    type: array
    prefixItems: [{ type: string }, { type: [integer, 'null'] }]
    items: { type: integer, minimum: 0 }
    minItems: 1
  Extended:
    allOf: [{ $ref: '#/components/schemas/AllOptional' }]
    if: { required: [a] }
    then: { required: [b], properties: { b: { type: integer } } }
    unevaluatedProperties: false
  Dependent: { type: object, properties: { a: { type: string } }, dependentRequired: { a: [b] } }
  Nested: { type: array, items: { $ref: '#/components/schemas/Nested' }, maxItems: 1 }
  Overlap:
    oneOf:
      - { type: object, required: [a], properties: { next: { $ref: '#/components/schemas/Overlap' } } }
      - { type: object, required: [b], properties: { next: { $ref: '#/components/schemas/Overlap' } } }
  NotOverlap: { not: { $ref: '#/components/schemas/Overlap' } }
  Endless: { type: object, required: [next], properties: { next: { $ref: '#/components/schemas/Endless' } } }
  ValidationError: { type: object, properties: { value: { $ref: '#/components/schemas/Nullable' } } }
  Nullable: { type: string, maxLength: 1 }

values:
  Pet:
    valid:
      - '{"id":9223372036854775807,"name":"🚲🚲🚲"}'
      - '{"id":1,"name":"a","owner":null}'
      - '{"id":1,"name":"a","notes":null}'
      - '{"id":1,"name":"a","notes":{"n":[9007199254740993]}}'
    changed:
      '{"id":10.0,"name":"a","age":1e2}': '{"id":10,"name":"a","age":100}'
      '{"id":"x","id":2,"name":"a"}': '{"id":2,"name":"a"}'
      '{"\u0069d":1,"name":"\u0061"}': '{"id":1,"name":"a"}'
      '{"id":1,"name":"a","AGE":"x"}': '{"id":1,"name":"a"}'
    invalid: ['[1,"a"]', '{"ID":1,"name":"a"}', '{"id":9223372036854775808,"name":"a"}', '{"id":1,"name":"a"} x']
    issues:
      'null': the value must be an object, not null
      '{"age":null}': /id is required; /name is required; /age must be an integer, not null
      '{"id":1.5,"name":"a","age":2147483648}': /id must be an integer, not a fraction; /age must fit in 32 bits
      '{"id":1,"name":"","age":-1}': /name must not be empty; /age must be at least 0
      '{"id":1,"name":"a","tags":["a","B"]}': /tags/1 must match the pattern ^[a-z]+$
      '{"id":1,"name":"a","tags":["a","a"]}': /tags must not have the same item twice
      '{"id":1,"name":"a","tags":[]}': /tags must have at least 1 item
      '{"id":1,"name":"a","tags":[null]}': /tags/0 must be a string, not null
  AllOptional: { valid: ['{}', '{"list":[]}', '{"a":""}'], invalid: ['[]', 'null', '{"list":null}'] }
  Status: { valid: ['"open"'], invalid: ['{"open":null}', '"Open"', 'null', '0'] }
  Level: { valid: ['2'], changed: { '1.0': '1' }, invalid: ['3', '"1"'] }
  Mixed: { valid: ['"a"', '1', '"1"', 'true', '1.5', '"<"', '1e-7'], changed: { '1.0': '1' }, invalid: ['false', '"true"', '[]'] }
  Id:
    valid: ['"0b9f6c1e-5d0a-4c57-9f3e-2a6d8e7b1c40"']
    invalid: ['"0b9f6c1e5d0a4c579f3e2a6d8e7b1c40"', '"{0b9f6c1e-5d0a-4c57-9f3e-2a6d8e7b1c40}"']
  Stamp:
    valid: ['"2030-01-31T09:00:00+05:30"', '"0000-01-01T00:00:00.123456789Z"']
    changed: { '"2030-01-31t09:00:00z"': '"2030-01-31T09:00:00Z"' }
    invalid: ['"2030-01-31 09:00:00Z"', '"2030-01-31T9:00:00Z"', '"2030-01-31T09:00:00,5Z"', '"2030-01-31T09:00:60Z"', 'null']
  UtcStamp: { valid: ['"2030-01-31T09:00:00.50Z"'], invalid: ['"2030-01-31T09:00:00+00:00"', '"Z"'] }
  Day: { valid: ['"2000-02-29"'], invalid: ['"1900-02-29"', '"2030-1-5"', '"+2030-01-05"', '" 2030-01-05"'] }
  Big: { valid: ['9007199254740992', '-9223372036854775808'], invalid: ['9007199254740993', '-9223372036854775809'] }
  Unsigned: { valid: ['18446744073709551615'], invalid: ['18446744073709551616', '-1'] }
  Ratio: { valid: ['0.1', '51.24817837550540', '2.2250738585072011e-308', '1e308'], invalid: ['"1"', '1e999'] }
  Share: { valid: ['0.123456789012'], invalid: ['1.00000001'] }
  Price: { valid: ['0.29', '1e300', '0', '-19.99'], invalid: ['0.291', '1e-300'] }
  Spaces: { valid: ['"\u00a0a🚲"', '"\ufeff\u0085b"'], invalid: ['" \u2003b"', '" a\r"', '" a\u2028"', '" ab\n"'] }
  Letters: { valid: ['"α٣🚲"'], invalid: ['"a-"', '"α\u00a0"'] }
  MaybePet: { valid: ['null', '{"id":1,"name":"a"}'], invalid: ['{"id":1,"name":""}'] }
  MaybeText: { valid: ['null', '"ab"'], invalid: ['"a"', '1'] }
  Anything: { valid: ['null', '{"a":[1,null]}'] }
  Nothing: { invalid: ['null', '{}'] }
  OnlyNull: { valid: ['null'], invalid: ['{}', '0'] }
  Keys:
    valid:
      - '{"a,b":[],"":0}'
      - '{"a,b":["x"],"":1,"-":"y","say \"x\"":null,"validate":true,"Validate":false,"self":true,"more":1.5}'
    issues: { '{"a,b":[],"":0,"a/~":6}': /a~1~0 must be at most 5 }
  Sized: { changed: { '{"a":"","b":1}': '{"a":""}' }, invalid: ['{"a":""}'] }
  Distinct: { changed: { '[{"x":1},{"x":2}]': '[{},{}]' }, invalid: ['[{"x":1},{"x":1.0}]'] }
  ByLength:
    valid: ['"a"', '"abc"']
    issues: { '"ab"': 'the value must match exactly one alternative, but matches 2' }
  ByFields: { valid: ['{"a":"x"}', '{"b":"x"}'], invalid: ['{"a":1,"b":1}'] }
  Filter: { valid: ['{"age":1}', '{"kind":"cat"}', '"all"'], issues: { '{"age":-1}': /age must be at least 0 } }
  Vast: { invalid: ['[1]'] }
  Shape:
    valid: ['{"kind":"Circle","size":0.1}', '{"kind":"Square","size":1}']
    issues:
      '{"size":1}': /kind is required
      '{"kind":"Star"}': /kind must be "Circle" or "Square"
      '{"kind":"Square","size":0}': /size must be at least 1
  NotAShape: { valid: ['1', '{"size":1}', '{"kind":"Square","size":0}'], invalid: ['{"kind":"Square","size":1}'] }
  Row:
    valid: ['["a"]', '["a",null]', '["a",null,1,2]']
    invalid: ['[]', '[1]', '{}']
    issues: { '["a",1,0,-1]': /3 must be at least 0 }
  Extended:
    valid: ['{}', '{"a":"x","b":1}']
    issues: { '{"b":1}': /b is not allowed, '{"a":"x"}': /b is required }
  Dependent: { valid: ['{"a":"x","b":1}'], invalid: ['{"a":"x"}'] }
  Nested: { valid: ['[[[]]]'], issues: { '[[[],[]]]': /0 must have at most 1 item } }
  Endless: { invalid: ['{"next":{}}'] }
  ValidationError: { valid: ['{"value":"a"}'], issues: { '{"value":"ab"}': /value must have at most 1 character } }
