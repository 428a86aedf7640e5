import type { Choice } from '../../../model/dispatch.js'
import type { Json, JsonKind } from '../../../model/json.js'
import type { Settings } from '../../../options/settings.js'
import { describeTypes, describeValues } from '../../shared/messages.js'
import { propertiesBeyond } from '../../shared/plan/overlap.js'
import { plainJson } from '../../shared/plan/spelling.js'
import { isExclusive, type UnionBody } from '../../shared/plan/types.js'
import type { RustFile } from '../file.js'
import { bracketed, closure, quote } from '../syntax.js'
import type { Decoding } from './decoding.js'
import { enumVariants, unionVariants, variantWithOthers } from './names.js'

const valueVariants = {
  string: 'String',
  number: 'Number',
  boolean: 'Bool',
  array: 'Array',
  object: 'Object',
  null: 'Null',
}

export function decodeEnum(file: RustFile, values: Json[], settings: Settings): void {
  const { variants, kind, unknown } = enumVariants(values, settings)
  const subjects = {
    string: () => 'value.as_str()',
    integer: () => 'i64::decode(value, at)?',
    mixed: () => `${file.runtime('decode', 'canonical')}(value).as_str()`,
  }
  const pattern = (value: Json): string =>
    kind === 'string' ? `Some(${quote(String(value))})` : kind === 'integer' ? String(value) : quote(plainJson(value))
  file.block(`match ${subjects[kind]()} {`, () => {
    for (const { value, name } of variants) file.line(`${pattern(value)} => Some(Self::${name}),`)
    if (unknown && kind === 'string') file.line(`Some(other) => Some(Self::${unknown}(other.to_owned())),`)
    if (unknown && kind === 'integer') file.line(`other => Some(Self::${unknown}(other)),`)
    else file.line(`_ => at.fail(${quote(`must be ${describeValues(values)}`)}),`)
  })
}

export function decodeUnion(decoding: Decoding, body: UnionBody, stem: string, settings: Settings): void {
  const { file } = decoding
  const variants = unionVariants(body)
  const withOthers = variantWithOthers(body, settings)

  const statements = (index: number, tried: number[]): string[] => {
    const { name, use } = variants[index] as (typeof variants)[number]
    const all = decoding.statements(use, `${stem} ${name}`)
    const decoded = `${all.pop()}.map(Self::${name})`
    const beyond = withOthers ? propertiesBeyond(body, index, tried) : []
    if (beyond.length === 0) return [...all, decoded]
    const parameters = [decoded, 'value', bracketed('&[', beyond.map(quote), ']'), `Self::${withOthers}`]
    return [...all, bracketed(`${file.runtime('union', 'keeping')}(`, parameters, ')')]
  }
  const trial = (branches: number[], kind: JsonKind): string => {
    if (branches[0] !== undefined && branches.length === 1) return closure(statements(branches[0], branches), '')
    const attempts = branches.map((index) => closure(statements(index, branches)))
    return `${file.runtime('union', isExclusive(body, kind) ? 'one_of' : 'any_of')}(value, at, ${bracketed('&[', attempts, ']', 0)})`
  }
  const byTag = ({ property, cases, otherwise }: Choice & { by: 'tag' }): void => {
    const tags = cases.flatMap(({ values }) => values)
    const strings = tags.every((tag) => typeof tag === 'string')
    const subject = `${file.runtime('union', strings ? 'tag' : 'tag_json')}(value, ${quote(property)})`
    file.block(
      `Json::Object(_) => match ${subject}${strings ? '' : '.as_deref()'} {`,
      () => {
        for (const { values, branches } of cases) {
          const patterns = values.map((value) => quote(strings ? String(value) : plainJson(value)))
          file.line(`Some(${patterns.join(' | ')}) => ${trial(branches, 'object')},`)
        }
        const unknown = (): string =>
          `${file.runtime('union', 'unknown_tag')}(value, at, ${quote(property)}, ${quote(describeValues(tags))})`
        file.line(`_ => ${otherwise.length > 0 ? trial(otherwise, 'object') : unknown()},`)
      },
      '},',
    )
  }

  file.block('match value {', () => {
    for (const [kind, choice] of body.dispatch) {
      if (choice.by === 'trial') file.line(`Json::${valueVariants[kind]}(_) => ${trial(choice.branches, kind)},`)
      else if (choice.by === 'key') {
        for (const { key, branch } of choice.cases)
          file.line(`Json::Object(object) if object.contains_key(${quote(key)}) => ${trial([branch], kind)},`)
        const none = `at.fail(${quote(`must have one of the properties ${choice.cases.map(({ key }) => key).join(', ')}`)})`
        file.line(`Json::Object(_) => ${choice.otherwise.length > 0 ? trial(choice.otherwise, kind) : none},`)
      } else if (choice.cases.length > 0) byTag(choice)
      else file.line(`Json::Object(_) => ${trial(choice.otherwise, kind)},`)
    }
    file.line(`_ => at.mismatch(${quote(describeTypes([...body.dispatch.keys()]))}, value),`)
  })
}
