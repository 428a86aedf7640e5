title: properties beside oneOf or anyOf apply to every variant
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Alarm:
        type: object
        required: [label]
        properties:
          label: { type: string }
        oneOf:
          - { required: [hour], properties: { hour: { type: integer } } }
          - { required: [cron], properties: { cron: { type: string } } }
      Reminder:
        type: object
        required: [label]
        properties:
          label: { type: string }
        anyOf:
          - { required: [hour], properties: { hour: { type: integer } } }
          - { required: [cron], properties: { cron: { type: string } } }
values:
  - { schema: Alarm, json: '{"label":"a","hour":7}', valid: true }
  - { schema: Alarm, json: '{"hour":7}', valid: false }
  - { schema: Alarm, json: '{"label":"a"}', valid: false }
  - { schema: Alarm, json: '{"label":"a","hour":7,"cron":"c"}', valid: false }
  - { schema: Reminder, json: '{"label":"a","hour":7,"cron":"c"}', valid: true }
  - { schema: Reminder, json: '{"label":1,"cron":"c"}', valid: false }
types:
  - { type: Alarm, value: '{ label: "a", hour: 7 }', compiles: true }
  - { type: Alarm, value: "{ hour: 7 }", compiles: false }
  - { type: Alarm, value: '{ label: "a" }', compiles: false }
  - { type: Reminder, value: '{ label: "a", hour: 7, cron: "c" }', compiles: true }
