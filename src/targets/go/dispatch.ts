import type { Choice } from '../../model/dispatch.js'
import type { JsonKind } from '../../model/json.js'
import { describeTypes, describeValues } from '../shared/messages.js'
import { propertiesBeyond } from '../shared/plan/overlap.js'
import { type Declaration, isExclusive, type UnionBody } from '../shared/plan/types.js'
import type { Decoding } from './decoding.js'
import type { GoFile } from './file.js'
import { quote } from './syntax.js'
import { canonical } from './types.js'

type Case = [label: string, body: () => void]

/** Prints the statements that set a variant of `v`. */
export function decodeUnion(decoding: Decoding, file: GoFile, declaration: Declaration, body: UnionBody): void {
  const variants = decoding.types.slots(declaration)
  const kept = decoding.types.others(declaration)?.name
  const chosen = (branches: number[]): { name: string; value: string; beyond: string[] }[] =>
    branches
      .flatMap((index) => variants[index] ?? [])
      .map(({ name, key, use, holder }) => {
        const decoded = `${decoding.bare(file, use, `${declaration.stem} ${name}`)}(value, at)`
        const beyond = propertiesBeyond(body, Number(key), branches)
        return { name, value: holder === 'pointer' ? `ptr(${decoded})` : decoded, beyond }
      })

  const trial = (branches: number[], kind: JsonKind): void => {
    const [first, ...others] = chosen(branches)
    if (!first) file.line('at.report("is not allowed")')
    else if (others.length === 0) file.line(`v.${first.name} = ${first.value}`)
    else {
      const attempts = [first, ...others].map(({ name, value, beyond }) => {
        const rest = kept && beyond.length > 0 ? `, ${kept}: pick(value, ${beyond.map(quote).join(', ')})` : ''
        return `func(at place) ${declaration.name} {\n\treturn ${declaration.name}{${name}: ${value}${rest}}\n},`
      })
      const call = file.runtime('union', isExclusive(body, kind) ? 'oneOf' : 'anyOf')
      file.block(`v = ${call}(value, at,`, () => file.line(attempts.join('\n')), ')')
    }
  }

  const choose = (choice: Exclude<Choice, { by: 'trial' }>, kind: JsonKind): void => {
    const fallback = (failure: string): Case => [
      'default',
      () => (choice.otherwise.length > 0 ? trial(choice.otherwise, kind) : file.line(failure)),
    ]
    file.runtimeFiles.add('union')
    if (choice.by === 'key') {
      const cases = choice.cases.map(
        ({ key, branch }): Case => [`case hasKey(value, ${quote(key)})`, () => trial([branch], kind)],
      )
      const keys = quote(choice.cases.map(({ key }) => key).join(', '))
      file.switch('', [...cases, fallback(`at.report("must have one of the properties %s", ${keys})`)])
      return
    }
    const property = quote(choice.property)
    const tags = choice.cases.flatMap(({ values }) => values)
    const strings = tags.every((tag) => typeof tag === 'string')
    const cases = choice.cases.map(({ values, branches }): Case => {
      const labels = values.map((value) => quote(strings ? String(value) : canonical(value)))
      return [`case ${labels.join(', ')}`, () => trial(branches, kind)]
    })
    const unknown = fallback(`at.unknownTag(value, ${property}, ${quote(describeValues(tags))})`)
    file.switch(strings ? `value[${property}]` : `canonical(value[${property}])`, [...cases, unknown])
  }

  const parsedType = (kind: JsonKind): string => {
    if (kind === 'number') return file.std('encoding/json', 'Number')
    return { string: 'string', boolean: 'bool', array: '[]any', object: 'map[string]any', null: 'nil' }[kind]
  }
  const cases = [...body.dispatch].map(
    ([kind, choice]): Case => [
      `case ${parsedType(kind)}`,
      () => (choice.by === 'trial' ? trial(choice.branches, kind) : choose(choice, kind)),
    ],
  )
  const mismatch = `at.mismatch(${quote(describeTypes([...body.dispatch.keys()]))}, value)`
  const looksInside = [...body.dispatch.values()].some((choice) => choice.by !== 'trial')
  file.switch(`${looksInside ? 'value := ' : ''}value.(type)`, [...cases, ['default', () => file.line(mismatch)]])
}
