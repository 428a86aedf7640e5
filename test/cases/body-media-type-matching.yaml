title: a content type matches despite charset or letter case, and the most specific key wins
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /plain:
      post:
        operationId: postPlain
        requestBody:
          required: true
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Memo" }
        responses:
          "204": { description: Done }
    /charset:
      post:
        operationId: postCharset
        requestBody:
          required: true
          content:
            "application/json; charset=utf-8":
              schema: { $ref: "#/components/schemas/Memo" }
        responses:
          "204": { description: Done }
    /text:
      post:
        operationId: postText
        requestBody:
          required: true
          content:
            "text/*":
              schema: { type: string }
            text/plain:
              schema: { type: string, maxLength: 3 }
        responses:
          "204": { description: Done }
  components:
    schemas:
      Memo: { type: object, required: [text], properties: { text: { type: string } } }
requests:
  - {
      method: POST,
      url: /plain,
      headers: { content-type: "application/json; charset=utf-8" },
      body: '{"text":"é"}',
      operation: postPlain,
      receives: { body: { text: "é" } },
    }
  - {
      method: POST,
      url: /plain,
      headers: { content-type: "Application/JSON" },
      body: '{"text":"a"}',
      operation: postPlain,
      receives: { body: { text: a } },
    }
  - { method: POST, url: /plain, headers: { content-type: "application/json;charset=UTF-8" }, body: "{}", status: 400 }
  - { method: POST, url: /plain, headers: { content-type: application/json-seq }, body: '{"text":"a"}', status: 415 }
  - {
      method: POST,
      url: /charset,
      headers: { content-type: "application/json;charset=UTF-8" },
      body: '{"text":"a"}',
      operation: postCharset,
      receives: { body: { text: a } },
    }
  - { method: POST, url: /text, headers: { content-type: text/csv }, body: "a,b,c", operation: postText }
  - { method: POST, url: /text, headers: { content-type: text/plain }, body: "a,b,c", status: 400 }
  - { method: POST, url: /text, headers: { content-type: image/png }, body: "a", status: 415 }
