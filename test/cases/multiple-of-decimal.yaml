title: multipleOf 0.01 accepts every amount with two decimals
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Fare: { type: number, multipleOf: 0.01 }
      Tenth: { type: number, multipleOf: 0.1 }
values:
  - { schema: Fare, json: "0.29", valid: true }
  - { schema: Fare, json: "19.99", valid: true }
  - { schema: Fare, json: "-4.35", valid: true }
  - { schema: Fare, json: "1234567.89", valid: true }
  - { schema: Fare, json: "0", valid: true }
  - { schema: Fare, json: "19.995", valid: false }
  - { schema: Fare, json: "0.0100001", valid: false }
  - { schema: Tenth, json: "0.3", valid: true }
  - { schema: Tenth, json: "0.35", valid: false }
