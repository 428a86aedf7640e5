openapi: 3.1.0
info: { title: Shop, version: 1.2.3 }
paths:
  /orders/{id}:
    put:
      operationId: putOrderById
      parameters: [{ name: id, in: path, required: true, schema: { type: integer, minimum: 1 } }]
      requestBody:
        content:
          application/json:
            schema: { type: object, required: [order], properties: { order: { $ref: '#/components/schemas/Order' } } }
      responses:
        200:
          description: The orders.
          content:
            application/json:
              schema: { type: array, maxItems: 1, items: { $ref: '#/components/schemas/Order' } }
components:
  schemas:
    Order:
      description: |
        What a customer buys.

            not rust

        ```
        nor this
        ```
      type: object
      required: [customerId, lines]
      properties:
        id: { type: integer, format: int64, readOnly: true }
        customerId: { type: string, minLength: 1 }
        status: { $ref: '#/components/schemas/Status' }
        lines: { type: array, items: { $ref: '#/components/schemas/Line' } }
        note: { type: [string, 'null'], default: none, deprecated: true }
        placedAt: { type: string, format: date-time, default: '2030-01-31T09:00:00Z' }
        labels: { type: array, items: { type: string }, default: [new] }
        total: { $ref: '#/components/schemas/Money' }
        parent: { $ref: '#/components/schemas/Order' }
        payment: { $ref: '#/components/schemas/Payment' }
    Line:
      type: object
      required: [quantity]
      properties:
        quantity: { type: integer, format: int32, minimum: 1, default: 1 }
        weight: { type: number, format: float }
        origin: { type: string, format: ipv4 }
    Status: { type: string, enum: [open, paid], default: paid }
    Money: { type: string, pattern: '^\d+$' }
    Payment:
      oneOf:
        - { title: Split, type: object, required: [rest], properties: { rest: { $ref: '#/components/schemas/Payment' } } }
        - { title: Voucher, type: string, maxLength: 4 }
