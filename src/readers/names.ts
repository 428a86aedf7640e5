import type { SourceFile } from '../model/origin.js'

/** The input's file name without folders and extensions, unless it has none that would do as a type's name. */
export function stemOf({ name }: SourceFile): string | undefined {
  const segments = name.replace(/^https?:\/\/[^/]*|[?#].*/g, '').split(/[\\/]/)
  // The last part of /users/42 is no name.
  const stem = segments.findLast((segment) => !/^\d*$/.test(segment))?.replace(/\..*/, '')
  return stem !== undefined && /^\p{L}/u.test(stem) && name !== 'input' ? stem : undefined
}

/** What ends a plural, and what ends its singular instead. The first that matches applies. */
const endings: [RegExp, string][] = [
  [
    /(?:ss|[^aeo]us|sis|xis|series|species|news|alias|canvas|atlas|(?<![a-z])(?:gas|bias|lens|os|ios|dns|sms|tls|gps))$/i,
    '$&',
  ],
  [/(p)eople$/i, '$1erson'],
  [/(child)ren$/i, '$1'],
  [/(ind|vert)ices$/i, '$1ex'],
  [/(matr)ices$/i, '$1ix'],
  [/(analy|diagno)ses$/i, '$1sis'],
  [/(shel|hal|lea)ves$/i, '$1f'],
  [/(movie|cookie|calorie|cache|niche)s$/i, '$1'],
  [/([^aeiou])ies$/, '$1y'],
  [/(ss|x|ch|sh|status|alias|bonus|campus|virus|bus|hero|tomato|potato)es$/i, '$1'],
  [/([a-z]{2})s$/i, '$1'],
]

/** The singular of an English name that ends in a plural; any other name as it is. */
export function singular(name: string): string {
  const [pattern, replacement] = endings.find(([each]) => each.test(name)) ?? []
  return pattern && replacement ? name.replace(pattern, replacement) : name
}
