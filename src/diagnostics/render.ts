import type { Diagnostic } from '../model/diagnostic.js'

export interface RenderOptions {
  color: boolean
  /** Show every warning, instead of the first few of each kind. */
  all?: boolean
}

type Paint = (style: keyof typeof styles, text: string) => string

const styles = { error: '1;31', warning: '1;33', strong: '1', faint: '2', hint: '36' }
const warningsPerCode = 3
const longestMessage = 1000

/** Text for a terminal, ending in a line break unless it is empty. Errors come last, where the eye lands. */
export function renderDiagnostics(diagnostics: readonly Diagnostic[], { color, all }: RenderOptions): string {
  const paint: Paint = (style, text) => (color ? `\x1b[${styles[style]}m${text}\x1b[0m` : text)
  const warnings = new Map<string, Diagnostic[]>()
  for (const diagnostic of diagnostics) {
    if (diagnostic.severity !== 'warning') continue
    const sameCode = warnings.get(diagnostic.code)
    if (sameCode) sameCode.push(diagnostic)
    else warnings.set(diagnostic.code, [diagnostic])
  }
  const blocks: string[] = []
  for (const [code, group] of warnings) {
    const shown = all || group.length <= warningsPerCode + 1 ? group : group.slice(0, warningsPerCode)
    for (const warning of shown) blocks.push(render(warning, paint))
    const hidden = group.length - shown.length
    if (hidden > 0) blocks.push(`${paint('faint', `… and ${hidden} more ${printable(code)} warnings`)}\n`)
  }
  for (const diagnostic of diagnostics) if (diagnostic.severity === 'error') blocks.push(render(diagnostic, paint))
  return blocks.join('\n')
}

function render(diagnostic: Diagnostic, paint: Paint): string {
  const { severity, code, message, hint, line, excerpt } = diagnostic
  const place = placeOf(diagnostic)
  const heading = `${paint(severity, severity)}: ${shortened(message)} ${paint('faint', `[${printable(code)}]`)}`
  const lines = [place ? `${paint('strong', printable(place))}: ${heading}` : heading]
  if (excerpt && line !== undefined) {
    const indent = ' '.repeat(widthOf(printable(excerpt.text.slice(0, excerpt.index))))
    lines.push(
      `  ${paint('faint', `${line} |`)} ${printable(excerpt.text)}`,
      `  ${paint('faint', `${' '.repeat(String(line).length)} |`)} ${indent}${paint(severity, '^')}`,
    )
  }
  if (hint) lines.push(`  ${paint('hint', 'hint:')} ${shortened(hint)}`)
  return `${lines.join('\n')}\n`
}

/** `file:line:column` is what editors and terminals turn into a link. */
function placeOf({ file, line, column, pointer }: Diagnostic): string | undefined {
  if (file === undefined) return undefined
  if (line !== undefined) return `${file}:${line}:${column ?? 1}`
  return pointer ? `${file}#${pointer}` : file
}

/** Keeps both ends, since a long quotation usually stands in the middle of its sentence. */
function shortened(text: string): string {
  const half = longestMessage / 2
  return printable(text.length > longestMessage ? `${text.slice(0, half)}…${text.slice(-half)}` : text)
}

/** Spells out what a terminal would obey: escape sequences, line breaks and changes of writing direction. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu, (character) => {
    if (character === '\t') return '  '
    return character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  })
}

/** In terminal cells: combining marks take none, and East Asian characters and emoji two. */
function widthOf(text: string): number {
  const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/gu
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(wide, '  ')].length
}
