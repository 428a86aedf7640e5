import type { ParameterLocation, Style, Styled } from '../../model/api.js'
import type { Reporter } from '../../model/diagnostic.js'
import { flagAt, misfit, textAt } from '../json-schema/fields.js'
import type { ObjectPlace } from '../json-schema/place.js'

/** The styles of each location, its default first. */
const styles: Record<ParameterLocation, readonly [Style, ...Style[]]> = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'tabDelimited', 'deepObject'],
  querystring: ['form'],
  header: ['simple'],
  cookie: ['form', 'cookie'],
}

const collectionFormats = new Map<string, Style>([
  ['ssv', 'spaceDelimited'],
  ['tsv', 'tabDelimited'],
  ['pipes', 'pipeDelimited'],
])

export function defaultStyle(location: ParameterLocation): Styled {
  const [style] = styles[location]
  return { kind: 'style', style, explode: style === 'form', allowReserved: false }
}

/** Reads `style`, `explode` and `allowReserved`. */
export function readStyle(place: ObjectPlace, location: ParameterLocation, reporter: Reporter): Styled {
  const allowed = styles[location]
  const written = textAt(place, 'style', reporter) ?? allowed[0]
  const style =
    allowed.find((each) => each === written) ??
    misfit(place, 'style', `one of ${allowed.join(', ')} in a ${location}`, allowed[0], reporter)
  // `simple` in a query asks for commas.
  const explodes = written !== 'simple' && (style === 'form' || style === 'cookie')
  const explode = style === 'deepObject' || (flagAt(place, 'explode', reporter) ?? explodes)
  return { kind: 'style', style, explode, allowReserved: flagAt(place, 'allowReserved', reporter) ?? false }
}

/** Reads Swagger's `collectionFormat`. */
export function readCollectionFormat(place: ObjectPlace, location: ParameterLocation, reporter: Reporter): Styled {
  const plain = defaultStyle(location)
  if (place.value.type !== 'array') return plain
  const format = textAt(place, 'collectionFormat', reporter) ?? 'csv'
  if (format === 'multi' && location === 'query') return plain
  const style = collectionFormats.get(format)
  if (!style && format !== 'csv') {
    misfit(place, 'collectionFormat', `csv, ssv, tsv${location === 'query' ? ', multi' : ''} or pipes`, 'csv', reporter)
  }
  return { ...plain, style: style ?? plain.style, explode: false }
}
