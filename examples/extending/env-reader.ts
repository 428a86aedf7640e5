import { createApi, type Reader, schema } from 'tenon'

/** Reads a `.env` template as one object type. A variable that has a value there is optional. */
export const envReader: Reader = {
  name: 'env',
  extensions: ['.env', '.env.example'],
  detect: (source) => /^[A-Z][A-Z\d_]*=/m.test(source.text),
  read(source, context) {
    const variables: Parameters<typeof schema.object>[0] = {}
    for (const { 0: line, index } of source.text.matchAll(/^[^#\n].*/gm)) {
      const [, name, value] = /^([A-Z][A-Z\d_]*)=(.*)/.exec(line) ?? []
      if (name === undefined) {
        // An offset is all that Tenon needs to show the line and a caret.
        context.error({ code: 'env-syntax', message: 'expected NAME=value', origin: { source, at: index } })
      } else variables[name] = value ? schema.optional(schema.string({ default: value })) : schema.string()
    }
    return createApi({ schemas: [schema.named(context.settings.name ?? 'Env', schema.object(variables))] })
  },
}
