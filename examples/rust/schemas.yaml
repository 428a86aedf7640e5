Draft:
  type: object
  required: [text]
  properties:
    text: { type: string, minLength: 1, maxLength: 280 }
Note:
  type: object
  required: [author, text]
  properties:
    author: { type: string }
    text: { type: string }
Refusal:
  type: object
  required: [detail]
  properties:
    detail: { type: string }
