import type { Target } from '../../extension.js'
import { InputError } from '../../model/diagnostic.js'
import { invalidOption } from '../../options/check.js'
import type { Settings } from '../../options/settings.js'
import { warnOfNarrowUnions } from '../shared/plan/narrow-unions.js'
import { Constants } from './constants.js'
import { declareConstructors } from './constructors.js'
import { declareAlias, declareType } from './declarations.js'
import { Decoding } from './decoding.js'
import { declareMarshal } from './encoding.js'
import { GoFile } from './file.js'
import { layOut } from './layout.js'
import { declareBodies } from './operations.js'
import { GoProject } from './project.js'
import { keywords } from './syntax.js'
import { GoTypes } from './types.js'
import { Validation } from './validation.js'

export const goTarget: Target = {
  name: 'go',
  emit(api, context) {
    const { settings } = context
    checkSettings(settings)
    const project = new GoProject(api, context)
    declareBodies(project)

    const files = { types: new GoFile(settings), json: new GoFile(settings), validate: new GoFile(settings) }
    const declarations = project.plan.declarations()
    warnOfNarrowUnions(project, declarations, 'Go', 'json.RawMessage')
    const aliases = project.claimAliases(declarations)
    const types = new GoTypes(project, declarations)
    const constants = new Constants(project, files.validate)
    const decoding = new Decoding(types, constants)
    const validation = new Validation(types, constants, declarations, files.validate)
    for (const declaration of declarations) {
      declareType(types, files.types, declaration)
      declareAlias(files.types, declaration, aliases.get(declaration))
      if (declaration.body.kind === 'alias') continue
      declareConstructors(decoding, files.types, declaration)
      declareMarshal(types, files.json, declaration)
      decoding.declare(files.json, declaration)
      validation.declare(declaration)
    }
    constants.declare()
    return layOut(files, project.runtimeNames, settings)
  },
}

function checkSettings({ only, module }: Settings): void {
  const part = only.find((each) => each === 'server' || each === 'client')
  if (part) {
    throw new InputError(
      invalidOption(
        `there is no Go ${part}: for Go, Tenon writes types and validation only`,
        `leave out --only ${part}, or choose --lang ts or --lang rust`,
      ),
    )
  }
  if (!/^\p{L}[\p{L}\p{Nd}_]*$/u.test(module) || keywords.has(module)) {
    throw new InputError(
      invalidOption(`"${module}" cannot be a Go package's name`, 'give --module letters and digits, such as petstore'),
    )
  }
}
