title: minLength and maxLength count code points, not bytes, UTF-16 units or graphemes
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Initials: { type: string, minLength: 2, maxLength: 2 }
values:
  - { schema: Initials, json: '"ab"', valid: true }
  - { schema: Initials, json: '"\u00f1\u00df"', valid: true }
  - { schema: Initials, json: '"\u00f1"', valid: false }
  - { schema: Initials, json: '"🚲🚲"', valid: true }
  - { schema: Initials, json: '"\ud83d\udeb2"', valid: false }
  - { schema: Initials, json: '"n\u0303"', valid: true }
  - { schema: Initials, json: '"n\u0303a"', valid: false }
