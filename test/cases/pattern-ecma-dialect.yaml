title: 3.0 patterns follow ECMA-262 with slashes, identity escapes, lookahead, ASCII digits and no implied anchors
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Route: { type: string, pattern: '^[a-z]+/[a-z]+\\[`"]$' }
      Handle: { type: string, pattern: '^\@[a-z]+\-\d$' }
      Login: { type: string, pattern: "^(?!root$)[a-z]+$" }
      HasDigit: { type: string, pattern: '\d' }
values:
  - { schema: Route, json: '"a/b\\`"', valid: true }
  - { schema: Route, json: '"a/b`"', valid: false }
  - { schema: Handle, json: '"@ab-1"', valid: true }
  - { schema: Handle, json: '"ab-1"', valid: false }
  - { schema: Login, json: '"rooted"', valid: true }
  - { schema: Login, json: '"root"', valid: false }
  - { schema: Login, json: '"abc\n"', valid: false }
  - { schema: HasDigit, json: '"a1b"', valid: true }
  - { schema: HasDigit, json: '"\u0663"', valid: false }
