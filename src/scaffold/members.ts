const comment = /\/\*[\s\S]*?\*\/|\/\/.*/
const text = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[\s\S]|[^`\\])*`/
const token = new RegExp(`${comment.source}|${text.source}|[\\p{ID_Continue}$]+|\\S`, 'gu')

/**
 * The keys of a module's outermost object literals. This is no parser, and need not be: a handler that it misses only
 * gets a stub that the real one overrides, and a verifier a warning.
 */
export function memberNames(source: string): string[] {
  const tokens = (source.match(token) ?? []).filter((each) => !/^\/[*/]/.test(each))
  const open: string[] = []
  const names: string[] = []
  for (const [index, each] of tokens.entries()) {
    if (/^[{[(]$/.test(each)) open.push(each)
    else if (/^[}\])]$/.test(each)) open.pop()
    else if (open.length === 1 && open[0] === '{') {
      const isKey = /^([{,]|async)$/.test(tokens[index - 1] ?? '') && /^[(:,}]$/.test(tokens[index + 1] ?? '')
      if (isKey) names.push(each.replace(/['"]/g, ''))
    }
  }
  return names
}
