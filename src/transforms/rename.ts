import type { Context, Transform } from '../extension.js'
import type { Api } from '../model/api.js'
import { operationNames } from '../model/operation-names.js'
import { camelCase, pascalCase } from '../model/words.js'
import { indexOperations, indexSchemas, keepOperationNames, unknownName } from './names.js'

/** Gives schemas and operations the user's names. All are looked up first, so two can swap. */
export const rename: Transform = {
  name: 'rename',
  apply(api, context) {
    const names = operationNames(api)
    const operations = indexOperations(names)
    const schemas = indexSchemas(api)
    for (const [from, to] of Object.entries(context.settings.rename)) {
      if (schemas.find(from).length + operations.find(from).length === 0) {
        context.error(unknownName('rename', 'schema or operation', from, [...schemas.names, ...operations.names]))
      }
      for (const schema of schemas.find(from)) schema.name = { text: to }
      for (const operation of operations.find(from)) {
        operation.id = to
        names.delete(operation)
      }
    }
    for (const [from, to] of Object.entries(context.settings.rename)) {
      if (schemas.find(from).length > 0) checkFree(to, schemaNames(api), pascalCase, context)
      if (operations.find(from).length > 0) checkFree(to, operationIds(api), camelCase, context)
    }
    keepOperationNames(api, names)
    return api
  },
}

/** Left to the namer, a collision would give one of the two a name that nobody asked for. */
function checkFree(name: string, all: string[], toCase: (text: string) => string, context: Context): void {
  if (all.filter((each) => toCase(each) === toCase(name)).length < 2) return
  context.error({
    code: 'name-conflict',
    message: `option rename gives the name ${name} to more than one thing, or to one beside another that has it`,
    hint: 'choose another name, or rename the other too',
  })
}

function schemaNames(api: Api): string[] {
  return api.schemas.flatMap(({ name }) => (name && !name.derived ? name.text : []))
}

function operationIds(api: Api): string[] {
  return api.operations.flatMap(({ id }) => id ?? [])
}
