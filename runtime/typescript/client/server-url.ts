type Variables = Readonly<Record<string, string | undefined>>

/** A server's URL with its variables filled in. They are not escaped, since one may be a whole host or path. */
export function serverUrl(template: string, defaults: Variables, given: Variables = {}): string {
  return template.replace(/\{([^{}]*)\}/g, (all, name: string) => {
    return (Object.hasOwn(given, name) ? given[name] : undefined) ?? defaults[name] ?? all
  })
}
