title: query text becomes the declared scalar type, and false, zero and the empty string survive
spec:
  openapi: 3.1.1
  info: { title: Case, version: "1" }
  paths:
    /tasks:
      get:
        operationId: listTasks
        parameters:
          - { name: rank, in: query, required: true, schema: { type: integer } }
          - { name: done, in: query, schema: { type: boolean } }
          - { name: text, in: query, schema: { type: string } }
          - { name: ratio, in: query, schema: { type: number } }
        responses:
          "204": { description: Done }
requests:
  - {
      method: GET,
      url: "/tasks?rank=0&done=false",
      operation: listTasks,
      receives: { query: { rank: 0, done: false } },
    }
  - {
      method: GET,
      url: "/tasks?rank=-3&done=true&text=007&ratio=0.5",
      operation: listTasks,
      receives: { query: { rank: -3, done: true, text: "007", ratio: 0.5 } },
    }
  - { method: GET, url: "/tasks?rank=1&text=", operation: listTasks, receives: { query: { text: "" } } }
  - { method: GET, url: "/tasks?rank=1&done=maybe", status: 400 }
  - { method: GET, url: "/tasks?rank=", status: 400 }
  - { method: GET, url: "/tasks?rank=1.5", status: 400 }
  - { method: GET, url: "/tasks?rank=12abc", status: 400 }
  - { method: GET, url: "/tasks?rank=1&ratio=NaN", status: 400 }
  - { method: GET, url: /tasks, status: 400 }
calls:
  - {
      operation: listTasks,
      input: { query: { rank: 0, done: false, text: "" } },
      sends: { method: GET, url: "/tasks?rank=0&done=false&text=" },
    }
