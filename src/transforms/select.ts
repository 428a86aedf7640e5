import type { Context, Transform } from '../extension.js'
import type { Operation } from '../model/api.js'
import { operationNames } from '../model/operation-names.js'
import { indexOperations, keepOperationNames, type NameIndex, unknownName } from './names.js'

/** Keeps the operations and webhooks that either `include` option names, less those that an `exclude` option names. */
export const select: Transform = {
  name: 'select',
  apply(api, context) {
    const { includeTags, includeOperations } = context.settings
    const names = operationNames(api)
    const index = indexOperations(names)
    const all = [...api.operations, ...api.webhooks]
    const tags = [...api.tags.map((tag) => tag.name), ...all.flatMap((operation) => operation.tags)]
    const included = new Set([
      ...tagged('includeTags', all, tags, context),
      ...named('includeOperations', index, context),
    ])
    const excluded = new Set([
      ...tagged('excludeTags', all, tags, context),
      ...named('excludeOperations', index, context),
    ])
    const includesAll = includeTags.length + includeOperations.length === 0
    const isKept = (operation: Operation): boolean =>
      (includesAll || included.has(operation)) && !excluded.has(operation)
    if ((includesAll || included.size > 0) && excluded.size > 0 && !all.some(isKept)) {
      context.error({ code: 'empty-selection', message: 'the include and exclude options leave no operation' })
    }
    const selected = { ...api, operations: api.operations.filter(isKept), webhooks: api.webhooks.filter(isKept) }
    keepOperationNames(selected, names)
    return selected
  },
}

function tagged(
  option: 'includeTags' | 'excludeTags',
  all: Operation[],
  known: string[],
  context: Context,
): Operation[] {
  return context.settings[option].flatMap((tag) => {
    const operations = all.filter((operation) => operation.tags.includes(tag))
    if (!known.includes(tag)) context.error(unknownName(option, 'tag', tag, known))
    else if (operations.length === 0) {
      context.warn({
        code: 'ineffective-option',
        message: `option ${option} names a tag that no operation has: "${tag}"`,
      })
    }
    return operations
  })
}

/** An operation that has been renamed answers to its old name as well. */
function named(
  option: 'includeOperations' | 'excludeOperations',
  index: NameIndex<Operation>,
  context: Context,
): Operation[] {
  return context.settings[option].flatMap((name) => {
    const direct = index.find(name)
    const operations = direct.length > 0 ? direct : index.find(context.settings.rename[name] ?? name)
    if (operations.length === 0) context.error(unknownName(option, 'operation', name, index.names))
    return operations
  })
}
