import type { Parameter, ParameterLocation, Styled } from '../../../model/api.js'
import type { JsonKind } from '../../../model/json.js'
import { arrayLiteral } from '../literals.js'
import { groupNames } from '../messages.js'
import { access, isInherited, quote } from '../syntax.js'
import { isComposite } from '../wire-decoders.js'
import { contentEncoder, delimiterOf, exactlyNested, headerEncoder, styledPairs } from '../wire-encoders.js'
import { callOf, type Site } from './site.js'

/** An expression for the path, with its parameters filled in. */
export function pathOf(site: Site): string {
  const { path } = site.operation
  const parameters = parametersIn('path', site)
  if (parameters.length === 0) return quote(path)
  // Literal text and parameters' names alternate.
  const pieces = path.split(/\{([^{}]*)\}/)
  const printed = pieces.map((piece, index) => {
    const parameter = index % 2 ? parameters.find(({ name }) => name === piece) : undefined
    if (!parameter) return templateText(piece)
    const before = index > 1 ? pieces[index - 1] : undefined
    const after = index < pieces.length - 2 ? pieces[index + 1] : undefined
    const value = hiding(before, pathValue(parameter, site), site)
    return `\${${after === before ? value : hiding(after, value, site)}}`
  })
  return `\`${printed.join('')}\``
}

function templateText(text: string): string {
  return quote(text)
    .slice(1, -1)
    .replace(/`|\$(?=\{)/g, '\\$&')
}

/** The text between two parameters must not appear in either, and percent-encoding leaves some characters alone. */
function hiding(separator: string | undefined, value: string, { file }: Site): string {
  if (!separator || !/^[\w.~-]+$/.test(separator)) return value
  return callOf(file.runtime('wire/encode-path-styles', 'hideSeparator'), value, quote(separator))
}

/** Expressions for the query's pairs. */
export function queryOf(site: Site): string[] {
  const { project, file } = site
  const percentEncode = (): string => file.runtime('wire/encode-text', 'percentEncode')
  const whole = parametersIn('querystring', site).map((parameter) => {
    const { serialization } = parameter
    const isForm = serialization.kind === 'content' && serialization.as === 'form'
    const helper = file.runtime('client/parameters', 'wholeQuery')
    if (isForm) return callOf(helper, valueIn(parameter, site), contentEncoder(serialization, project, file))
    return callOf(helper, contentText(parameter, site), `(text) => ${percentEncode()}(\`\${text}\`)`)
  })
  const pairs = parametersIn('query', site).map((parameter) => pairsOf(parameter, site, 'keepReserved'))
  return [...selectorsIn('query', site), ...pairs, ...whole]
}

/** Expressions for the headers' pairs, the cookies among them. */
export function headersOf(site: Site): string[] {
  const { project, file } = site
  const helper = (name: string): string => file.runtime('client/parameters', name)
  const headers = parametersIn('header', site).map((parameter) => {
    const { name, serialization } = parameter
    const encode = headerEncoder(parameter, project, file)
    if (serialization.kind === 'style')
      return callOf(helper('header'), quote(name), valueOrEmpty(parameter, site), encode)
    // As content, null has a text of its own.
    return callOf(
      helper('header'),
      quote(name),
      callOf(helper('ifPresent'), valueIn(parameter, site), encode),
      'String',
    )
  })
  const cookies = parametersIn('cookie', site).map((parameter) => pairsOf(parameter, site, 'keepReservedInCookie'))
  if (cookies.length > 0) headers.push(callOf(helper('cookieHeader'), 'options', arrayLiteral(cookies)))
  return [...selectorsIn('header', site), ...headers]
}

function parametersIn(location: ParameterLocation, { operation }: Site): Parameter[] {
  return operation.parameters.filter((parameter) => parameter.in === location)
}

/** The selectors that no required parameter supplies. */
function selectorsIn(location: 'query' | 'header', site: Site): string[] {
  if (site.operation.selectors.length === 0) return []
  const supplied = parametersIn(location, site).flatMap(({ name, required }) => (required ? name : []))
  const spell = (text: string): string => quote(location === 'query' ? encodeURIComponent(text) : text)
  return site.operation.selectors
    .filter((selector) => selector.in === location && !supplied.includes(selector.name))
    .map(({ name, value }) => `[[${spell(name)}${value === undefined ? '' : `, ${spell(value)}`}]]`)
}

function pathValue(parameter: Parameter, site: Site): string {
  const { file } = site
  const { serialization } = parameter
  const name = quote(parameter.name)
  const simple = (): string => file.runtime('wire/encode-path', 'simplePath')
  if (serialization.kind === 'content') return callOf(simple(), name, contentText(parameter, site))

  const helper = (helperName: string): string => file.runtime('wire/encode-path-styles', helperName)
  const value = styledValue(valueIn(parameter, site), parameter, serialization, site)
  const encode = escapeOf(serialization, site, 'keepReservedInPath')
  const { style, explode } = serialization
  if (style === 'label' || style === 'matrix') {
    return callOf(helper(`${style}Path`), name, value, explode || encode ? `${explode}` : undefined, encode)
  }
  if (!mayBe('array', parameter, site) && !mayBe('object', parameter, site))
    return callOf(simple(), name, value, encode)
  const delimiter = delimiterOf(serialization)
  if (explode && delimiter === ',') return callOf(helper('explodedPath'), name, value, encode)
  return callOf(helper('delimitedPath'), name, value, quote(delimiter), encode)
}

function pairsOf(parameter: Parameter, site: Site, keepReserved: string): string {
  const { file } = site
  const { serialization } = parameter
  const name = quote(parameter.name)
  const plain = (): string => file.runtime('wire/encode-pairs', 'formPairs')
  if (serialization.kind === 'content') return callOf(plain(), name, contentText(parameter, site))

  const value = styledValue(valueOrEmpty(parameter, site), parameter, serialization, site)
  const encode = escapeOf(serialization, site, keepReserved)
  const repeatsItems = serialization.explode && serialization.style !== 'deepObject'
  const isPlain = !mayBe('object', parameter, site) && (repeatsItems || !mayBe('array', parameter, site))
  return isPlain ? callOf(plain(), name, value, encode) : styledPairs(serialization, name, value, file, encode)
}

function styledValue(value: string, { schema }: Parameter, styled: Styled, { project, file }: Site): string {
  return isComposite(schema, project) ? exactlyNested(styled, value, project, file) : value
}

function mayBe(kind: JsonKind, { schema }: Parameter, { project }: Site): boolean {
  return project.shapes.facts.kinds(schema).includes(kind)
}

/** Null is left out where that is allowed. Otherwise it is the specification's "undefined", the empty text. */
function valueOrEmpty(parameter: Parameter, site: Site): string {
  const { kind, nullable } = site.project.shapes.resolved(parameter.schema)
  const mustShow = parameter.required && nullable && kind !== 'unknown' && kind !== 'never'
  return valueIn(parameter, site) + (mustShow ? " ?? ''" : '')
}

function escapeOf({ style, allowReserved }: Styled, { file }: Site, keepReserved: string): string | undefined {
  if (style === 'cookie') return file.runtime('wire/encode-cookie', 'cookieText')
  return allowReserved ? file.runtime('wire/encode-reserved', keepReserved) : undefined
}

function contentText(parameter: Parameter, site: Site): string {
  const { project, file } = site
  const { serialization } = parameter
  const encode =
    serialization.kind === 'content'
      ? contentEncoder(serialization, project, file)
      : file.runtime('wire/encode-text', 'toText')
  return callOf(file.runtime('client/parameters', 'ifPresent'), valueIn(parameter, site), encode)
}

/** The parameter's value in `request`, without what must not be sent. */
function valueIn(parameter: Parameter, site: Site): string {
  const { project, file, operation } = site
  const encode = project.validators.encoder(
    parameter.schema,
    file,
    `${project.names.stem(operation)} ${parameter.name}`,
  )
  const value = memberOf(parameter, site)
  return encode ? `${encode}(${value})` : value
}

function memberOf({ name, in: location }: Parameter, site: Site): string {
  if (location === 'querystring') return 'request.querystring'
  const group = `request.${groupNames[location]}`
  if (isInherited(name)) return callOf(site.file.runtime('client/parameters', 'ownMember'), group, quote(name))
  if (site.operation.parameters.some((each) => each.in === location && each.required)) return access(group, name)
  return `${group}?.${access('', name).replace(/^\./, '')}`
}
