import type { Content } from '../../../model/api.js'
import { contentSchema } from '../../../model/reach.js'
import { arrayLiteral, objectLiteral } from '../literals.js'
import { defaultFirst, namesContentType } from '../messages.js'
import { quote } from '../syntax.js'
import { formEncoder, itemFormatter, jsonWriter } from '../wire-encoders.js'
import { callOf, type Site } from './site.js'

/** An expression for the request's body, if the operation has one. */
export function bodyOf(site: Site): string | undefined {
  const contents = defaultFirst(site.operation.body?.contents ?? [])
  if (contents.length < 2) return contents[0] && encoded(contents[0], site)
  const choices = contents.map((content) =>
    objectLiteral([`mediaType: ${quote(content.mediaType)}`, `body: () => ${encoded(content, site)}`]),
  )
  return callOf(
    site.file.runtime('client/bodies', 'chooseBody'),
    'request.contentType',
    arrayLiteral(choices),
    matcherFor(contents, site),
  )
}

/** The full matcher of media types, where the runtime's simple one would not do. */
export function matcherFor(contents: readonly Content[], { file }: Site): string | undefined {
  const arePlain = contents.every(({ mediaType }) => !/[A-Z*;\s]/.test(mediaType))
  return arePlain ? undefined : file.runtime('wire/media-type', 'matchMediaType')
}

function encoded(content: Content, site: Site): string {
  const { project, file, operation } = site
  const schema = contentSchema(content)
  const hide = schema && project.validators.encoder(schema, file, `${project.names.stem(operation)}Body`)
  const value = hide ? `${hide}(request.body)` : 'request.body'
  const streamed = (name: string): string => file.runtime('client/streamed-bodies', name)
  const text = (fallback: string, encode: string): string =>
    callOf(file.runtime('client/bodies', 'textBody'), value, typeOf(content, site, fallback), encode)

  switch (content.kind) {
    case 'json':
      return text('application/json', jsonWriter(project, file))
    case 'text':
      return text('text/plain', file.runtime('wire/encode-text', 'toText'))
    case 'form':
      return text('application/x-www-form-urlencoded', formEncoder(content, project, file))
    case 'multipart':
      return callOf(streamed('multipartBody'), value, formEncoder(content, project, file))
    case 'binary':
      return callOf(streamed('binaryBody'), value, typeOf(content, site))
    case 'lines':
    case 'events': {
      const format = itemFormatter(content, project, file)
      const formatShown = hide ? `(item) => (${format})(${hide}(item))` : format
      return callOf(streamed('itemsBody'), 'request.body', typeOf(content, site, 'application/jsonl'), formatShown)
    }
  }
}

/** The Content-Type. A range cannot be sent: the caller names a type within it, or else `fallback` serves. */
function typeOf({ mediaType }: Content, { file, operation }: Site, fallback?: string): string | undefined {
  if (!mediaType.includes('*')) return quote(mediaType)
  const given = namesContentType(operation.body?.contents ?? [])
    ? [callOf(file.runtime('client/bodies', 'concreteType'), 'request.contentType')]
    : []
  // `application/json` is outside `application/*+json`, which a server that declares only that will take as written.
  const otherwise = fallback ? [quote(mediaType.includes('*+') ? mediaType : fallback)] : []
  return [...given, ...otherwise].join(' ?? ') || undefined
}
