import { isInteger, isJsonObject, type Json, jsonText } from '../../../model/json.js'
import { isInRange } from '../../shared/plan/spelling.js'
import { containerOf, type Declaration, type Scalar, type TypeUse } from '../../shared/plan/types.js'
import { bracketed, floatLiteral, quote } from '../syntax.js'
import type { TypeWriter } from './declarations.js'
import { enumVariants, structFields, unionVariants } from './names.js'

type Writer = Pick<TypeWriter, 'file' | 'project' | 'boxed'>

/** Writes JSON values as expressions of generated types. */
export class Literals {
  readonly #writer: Writer

  constructor(writer: Writer) {
    this.#writer = writer
  }

  /** The value as an expression of the type, if it has that type. */
  of(use: TypeUse, value: Json): string | undefined {
    const { file, boxed } = this.#writer
    if (value === null && use.nullable) return file.std('None')
    let text = this.#bare(use, value)
    if (text && boxed.has(use)) text = `${file.std('Box')}::new(${text})`
    return text && use.nullable ? `${file.std('Some')}(${text})` : text
  }

  #bare({ type }: TypeUse, value: Json): string | undefined {
    const { file } = this.#writer
    switch (type.kind) {
      case 'scalar':
        return this.#scalar(type.scalar, value)
      case 'any':
        return parsed(jsonText(value))
      case 'list':
        return Array.isArray(value)
          ? all(
              'vec![',
              value.map((item) => this.of(type.item, item)),
              ']',
            )
          : undefined
      case 'map': {
        if (!isJsonObject(value)) return undefined
        const entries = Object.entries(value).map(([key, member]) =>
          all('(', [`${quote(key)}.to_owned()`, this.of(type.item, member)], ')'),
        )
        return all(`${file.import('std::collections::BTreeMap')}::from([`, entries, '])')
      }
      case 'declared':
        return this.#declared(type.declaration, value)
      default:
        return undefined
    }
  }

  #declared(declaration: Declaration, value: Json): string | undefined {
    const { file, project } = this.#writer
    const { body } = declaration
    const name = file.type(declaration.name)
    const optional = (use: TypeUse, member: Json | undefined, required: boolean): string | undefined => {
      const text = member === undefined ? undefined : this.of(use, member)
      if (required) return text
      return member === undefined ? file.std('None') : all(`${file.std('Some')}(`, [text], ')')
    }
    switch (body.kind) {
      case 'alias':
        return this.#bare(body.inner, value)
      case 'wrapper':
        return all(`${name}(`, [this.of(body.inner, value)], ')')
      case 'enum': {
        const variant = enumVariants(body.values, project.settings).variants.find((each) => each.value === value)
        return variant && `${name}::${variant.name}`
      }
      case 'union':
        return unionVariants(body)
          .map((variant) => all(`${name}::${variant.name}(`, [this.of(variant.use, value)], ')'))
          .find(Boolean)
      case 'tuple': {
        if (!Array.isArray(value)) return undefined
        const items = body.items.map((item, index) => optional(item, value[index], index < body.required))
        if (body.rest) items.push(this.#bare(containerOf('list', body.rest), value.slice(items.length)))
        return all(`${name}(`, items, ')')
      }
      case 'record': {
        if (!isJsonObject(value)) return undefined
        const { fields, extra } = structFields(body)
        const others = new Map(Object.entries(value))
        const items = fields.map(({ field, name: member }) => {
          const text = optional(field.use, others.get(field.key), field.required)
          others.delete(field.key)
          return text && `${member}: ${text}`
        })
        if (typeof body.extra === 'object')
          items.push(this.#bare(containerOf('map', body.extra), Object.fromEntries(others))?.replace(/^/, `${extra}: `))
        return all(`${name} {`, items, '}')
      }
    }
  }

  #scalar(scalar: Scalar, value: Json): string | undefined {
    const isNumber = typeof value === 'number' || typeof value === 'bigint'
    switch (scalar) {
      case 'boolean':
        return typeof value === 'boolean' ? String(value) : undefined
      case 'float32':
      case 'float64':
        return isNumber && (scalar === 'float64' || Number.isFinite(Math.fround(Number(value))))
          ? floatLiteral(value)
          : undefined
      case 'int32':
      case 'int64':
      case 'uint64':
        return isNumber && isInteger(value) && isInRange(value, scalar) ? String(BigInt(value)) : undefined
      default:
        if (typeof value !== 'string') return undefined
        if (scalar === 'string' || scalar === 'binary')
          return `${quote(value)}.to_owned()${scalar === 'binary' ? '.into()' : ''}`
        return parsed(value)
    }
  }
}

function parsed(text: string): string {
  return `${quote(text)}.parse().unwrap_or_default()`
}

function all(open: string, items: (string | undefined)[], close: string): string | undefined {
  return items.every((item) => item !== undefined) ? bracketed(open, items, close) : undefined
}
