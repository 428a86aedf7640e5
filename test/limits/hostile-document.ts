const code = 'globalThis.escaped()'

/** Each tries to end whatever it is written in, and to run `code`. */
export const hostileTexts = {
  comments: `*/ ${code} /* *\\/ \n${code}\r${code}\u2028${code}\u2029${code} /*`,
  quotes: `'+${code}+' "+${code}+" \\'+${code}+\\' "#; \\`,
  templates: `\`+${code}+\` \${${code}} \\\${${code}} $& $' $\` {0} %s`,
  expressions: `/;${code};/ \\/;${code}// </script> [/]`,
  controls: `\0\x1b[2J\x7f\x85\u202e\ufeff ../../${code}`,
  directives: `@ts-expect-error\n@ts-nocheck\n/// <reference path="none" />\n//go:build ignore\n\`\`\`\n${code}`,
}

/** A pattern that matches exactly `text`, and escapes nothing that it need not. */
const patternFor = (text: string) => `^${text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}$`

/** A document with `text` in every place that can hold text. */
export function hostileDocument(text: string) {
  // Methods, header names and media types are refused unless they are HTTP tokens, which can still hold quotes.
  const token = text.replace(/[^\w!#$%&'*+.^`|~-]/g, '')
  const prose = { description: text, externalDocs: { url: text, description: text } }
  const ref = (name: string) => ({
    $ref: `#/components/schemas/${encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'))}`,
  })
  const choice = { type: 'string', enum: [text, 'other'], default: text, title: text, examples: [text], ...prose }
  const content = { 'application/json': { schema: ref('Holder'), example: text } }
  const responses = { 200: { description: text, content, headers: { [token]: { schema: choice } } } }
  const form = { schema: { properties: { [text]: choice } }, encoding: { [text]: { contentType: text } } }
  const servers = [{ url: `/${text}/{v}`, description: text, variables: { v: choice, [text]: choice } }]
  const inPath = text.replace(/[{}?#/]/g, '')
  const parameter = (location: string, name = text) => ({ name, in: location, schema: choice, description: text })
  const variant = (tag: string) => ({ required: [text], properties: { [text]: { const: tag } } })
  return {
    openapi: '3.2.0',
    info: { title: text, version: text, summary: text, description: text, license: { name: text } },
    servers,
    tags: [{ name: text, ...prose }],
    paths: {
      '/echo': {
        post: {
          operationId: 'echo',
          parameters: [parameter('query')],
          requestBody: { content },
          responses: { 200: { description: text, content } },
        },
      },
      [`/${inPath}/{${inPath}}?${inPath}=${inPath}`]: {
        summary: text,
        put: {
          operationId: text,
          summary: text,
          ...prose,
          deprecated: true,
          tags: [text],
          servers,
          security: [{ [text]: [text] }, { oauth: [text] }, { http: [] }],
          parameters: [
            { ...parameter('path', inPath), required: true },
            parameter('header', token),
            parameter('header'),
            parameter('cookie', token),
            parameter('cookie'),
            { ...parameter('query', `deep${text}`), style: 'deepObject', schema: form.schema },
          ],
          requestBody: {
            description: text,
            content: {
              'application/x-www-form-urlencoded': form,
              'multipart/form-data': form,
              [`text/plain; note=${JSON.stringify(text)}`]: { schema: choice },
              [text]: {},
            },
          },
          responses: { ...responses, default: { description: text, content: { [`application/${token}+json`]: form } } },
        },
        additionalOperations: { [token]: { responses } },
      },
    },
    webhooks: { [`hook${text}`]: { post: { ...prose, requestBody: { content }, responses } } },
    components: {
      securitySchemes: {
        [text]: { type: 'apiKey', in: 'query', name: `key${text}`, description: text },
        http: { type: 'http', scheme: text, bearerFormat: text },
        oauth: { type: 'oauth2', flows: { implicit: { authorizationUrl: text, scopes: { [text]: text } } } },
      },
      schemas: {
        [text]: choice,
        Holder: {
          type: 'object',
          title: text,
          ...prose,
          required: [text],
          properties: {
            [text]: ref(text),
            matching: { type: 'string', pattern: patternFor(text), format: text, deprecated: true },
            fixed: { const: { [text]: [text] }, default: { [text]: [text] } },
            keyed: { patternProperties: { [patternFor(text)]: choice }, additionalProperties: false, type: 'object' },
            tagged: {
              oneOf: [ref('First'), ref('Second')],
              discriminator: { propertyName: text, mapping: { [text]: 'First' } },
            },
            raw: { type: 'string', pattern: text },
          },
          dependentRequired: { fixed: [text], [text]: ['matching'] },
        },
        First: variant(text),
        Second: variant('second'),
      },
    },
  }
}
