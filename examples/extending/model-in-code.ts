import { createApi, createOperation, schema } from 'tenon'

const task = schema.named('Task', (self) =>
  schema.object({
    title: schema.string({ minLength: 1 }),
    state: schema.enum(['open', 'done']),
    due: schema.nullable(schema.string({ format: 'date' })),
    subtasks: schema.optional(schema.array(self)),
  }),
)

/** An API with no document. Generate it with `generate({ input: { model: tasks } })`. */
export const tasks = createApi({
  title: 'Tasks',
  operations: [
    createOperation({ id: 'addTask', method: 'POST', path: '/tasks', body: task, responses: { 201: task } }),
    createOperation({
      id: 'getTask',
      method: 'GET',
      path: '/tasks/{id}',
      parameters: { path: { id: schema.integer({ minimum: 1 }) } },
      responses: { 200: task, 404: null },
    }),
  ],
})
