import type { Operation } from '../../model/api.js'
import type { Schema } from '../../model/schema.js'
import { commentLines, schemaDocs } from '../shared/docs.js'

/** Anything that keeps text from going into a comment as it is. Nearly all text is free of it. */
const needsCare = /[^\n -?A-~]|\*\/| \n|^\s|\s$/

/** A doc comment with a line break after it, or the empty string. `tags` are written without their `@`. */
export function docComment(text: string | undefined, tags: readonly string[] = []): string {
  let body = text ? proseOf(text) : ''
  let isOneLine = !body.includes('\n')
  if (!isOneLine) body = body.replace(/\n/g, '\n * ').replace(/ \n/g, '\n')
  for (const tag of tags) {
    if (body) isOneLine = false
    body += (body ? '\n * ' : '') + tagLine(tag)
  }
  return body && (isOneLine ? `/** ${body} */\n` : `/**\n * ${body}\n */\n`)
}

/** The doc comment of a schema. */
export function schemaComment(schema: Schema): string {
  const { text, deprecated, constraints } = schemaDocs(schema)
  if (constraints.length === 0 && !deprecated) return text ? docComment(text) : ''
  const tags = constraints.map((constraint) => `${constraint[0]} ${constraint[1]}`)
  return docComment(text, deprecated ? [...tags, 'deprecated'] : tags)
}

/** The server's interface and the client's both have it. */
const operationComments = new WeakMap<Operation, string>()

/** The doc comment of an operation's member in an interface. */
export function operationComment(operation: Operation): string {
  let comment = operationComments.get(operation)
  if (comment === undefined) {
    const { summary, description, method, path, deprecated } = operation
    const paragraphs = [summary, description !== summary && description, `\`${method} ${path}\``]
    comment = docComment(paragraphs.filter(Boolean).join('\n\n'), deprecated ? ['deprecated'] : [])
    operationComments.set(operation, comment)
  }
  return comment
}

function proseOf(text: string): string {
  if (!needsCare.test(text)) return text
  // A line of prose that starts with `@` would be read as a tag, or as a directive to the compiler.
  return commentLines(text)
    .map((line) => defused(line.replace(/^([\s/*]*)@/, '$1\\@')))
    .join('\n')
}

function tagLine(tag: string): string {
  return /^(?!ts-)[ -)+-?A-~]*[!-)+-?A-~]$/.test(tag) ? `@${tag}` : defused(`@${commentLines(tag).join(' ')}`)
}

function defused(line: string): string {
  return line.replaceAll('*/', '*\\/').replaceAll('@ts-', '@\\ts-')
}
