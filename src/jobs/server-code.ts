import type { Target } from '../extension.js'
import { type GenerateOptions, type GenerateResult, generate } from '../generate.js'
import type { Api } from '../model/api.js'
import { InputError } from '../model/diagnostic.js'
import { withDirections } from '../model/directions.js'
import { typescriptTarget } from '../targets/typescript/index.js'
import { Names } from '../targets/typescript/names.js'

/** The API as the generated TypeScript has it, and what that calls its parts. */
export interface ServerModel {
  api: Api
  names: Names
}

/** Generates TypeScript for a command that builds on it. `model` is absent after an error. */
export async function generateServer(options: GenerateOptions): Promise<GenerateResult & { model?: ServerModel }> {
  let model: ServerModel | undefined
  const target: Target = {
    name: 'ts',
    emit(api, context) {
      if (api.operations.length === 0) {
        throw new InputError({ code: 'no-operations', message: 'the input has no operations to serve' })
      }
      const directed = withDirections(api)
      model = { api: directed, names: new Names(directed, context.settings) }
      return typescriptTarget.emit(api, context)
    },
  }
  const result = await generate({ ...options, lang: 'ts', targets: [target] })
  return { ...result, model: result.ok ? model : undefined }
}
