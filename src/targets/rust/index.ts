import type { Context, Target } from '../../extension.js'
import { InputError } from '../../model/diagnostic.js'
import { invalidOption } from '../../options/check.js'
import { optionDefinitions } from '../../options/definitions.js'
import { emitClient } from './client/client.js'
import { emitOperations } from './operations/operations.js'
import { RustProject } from './project.js'
import { emitServer } from './server/server.js'

export const rustTarget: Target = {
  name: 'rust',
  emit(api, context) {
    checkSettings(context)
    const project = new RustProject(api, context)

    if (project.wants('server') || project.wants('client')) {
      const contract = emitOperations(project)
      if (project.wants('server')) emitServer(project, contract)
      if (project.wants('client')) emitClient(project, contract)
    }

    return project.finish()
  },
}

function checkSettings(context: Context): void {
  const { crate, module, serde, only, derive } = context.settings
  const refuse = (message: string, hint: string): never => {
    throw new InputError(invalidOption(message, hint))
  }
  if (crate && !/^[A-Za-z_][\w-]*$/.test(module))
    refuse(`"${module}" cannot be a crate's name`, 'give --module letters, digits, - and _')
  if (!serde && (only.includes('server') || only.includes('client')))
    refuse('the Rust server and client need serde', 'leave out --no-serde, or ask for --only types')
  const unusable = derive.find((path) => !/^(::)?\w+(::\w+)*$/.test(path))
  if (unusable) refuse(`"${unusable}" cannot be derived`, 'give --derive a path, such as Eq or schemars::JsonSchema')
  if (!crate && module !== optionDefinitions.module.default) {
    context.warn({
      code: 'unused-module',
      message: 'option module has no effect on a Rust module folder, which has the name of its folder',
      hint: 'add --crate to write a crate of that name',
    })
  }
}
