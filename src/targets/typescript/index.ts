import type { Target } from '../../extension.js'
import { emitClient } from './client/client.js'
import { declareOperationTypes } from './operation-types.js'
import { Project } from './project.js'
import { emitServer } from './server/server.js'
import { declareTextTypes } from './text-types.js'

export const typescriptTarget: Target = {
  name: 'ts',
  emit(api, context) {
    const project = new Project(api, context)
    const { only } = context.settings
    const hasOperations = api.operations.length + api.webhooks.length > 0
    // Without `only`, a document that has no operations gets no server and no client.
    const wants = (part: (typeof only)[number]): boolean =>
      only.length > 0 ? only.includes(part) : hasOperations || part === 'validators'

    project.types.declareAll()
    declareOperationTypes(project, project.types.file)

    if (wants('validators') || wants('server')) project.validators.declareAll()

    if (wants('server')) emitServer(project)
    if (wants('client')) emitClient(project)

    declareTextTypes(project)
    return project.finish()
  },
}
