import { isOpenRange } from '../../../model/operation-facts.js'
import type { RustFile } from '../file.js'
import { bracketed, quote } from '../syntax.js'
import { contentToWrite, fieldOf } from './descriptors.js'
import type { BodyType, Choice, Member } from './messages.js'

// These statements add to `outgoing`, the runtime's message in the making.

/** `place` is the expression that holds the value. */
export function writeMember(file: RustFile, { parameter, holder }: Member, place: string): void {
  const method = holder === 'flat' ? 'optional' : holder
  const field = holder === 'lines' ? quote(parameter.name) : fieldOf(file, parameter)
  file.line(bracketed(`outgoing.${method}(`, [field, `&${place}`], ');'))
}

/** Consumes the value at `place`. */
export function writeBody(file: RustFile, { enumName, choices }: BodyType, place: string): void {
  if (!enumName) {
    for (const choice of choices) file.line(`${writeChoice(file, choice, place)};`)
    return
  }
  file.block(`match ${place} {`, () => {
    for (const choice of choices) {
      const pattern = `${file.member('operations', enumName)}::${choice.variant}(body)`
      file.block(`${pattern} => {`, () => file.line(`${writeChoice(file, choice, 'body')};`))
    }
  })
}

function writeChoice(file: RustFile, { content }: Choice, place: string): string {
  const described = contentToWrite(file, content)
  if (isOpenRange(content)) {
    const method = content.kind === 'binary' ? 'media_bytes' : 'media_value'
    return bracketed(`outgoing.${method}(`, [described, place], ')')
  }
  if ('schema' in content) return bracketed('outgoing.value(', [described, `&${place}`], ')')
  return bracketed(`outgoing.${content.kind === 'binary' ? 'bytes' : 'items'}(`, [described, place], ')')
}
