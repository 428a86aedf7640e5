import { type Comment, startsLine, type Token } from './lexer.js'
import type { Session } from './session.js'

/** What migration tools write, and code that was commented out. */
const notProse =
  /^(?:\+(?:goose|migrate)\b|migrate:|(?:-+ )?!ups|changeset |liquibase |rollback |> statement-|(?:up|up migration|(?:Create|Alter|Drop|Redefine)(?:Table|Enum)s?)$)|;$/i

/** The prose written with `--` or `/*` about these tokens: at the end of their last line, or else right above them. */
export function commentOn(session: Session, tokens: Token[]): string | undefined {
  const [first, last] = [tokens[0], tokens.at(-1)]
  if (!first || !last) return undefined
  const { comments, source } = session
  const following = comments[firstFrom(comments, last.end)]
  const beside = following && /^[^\S\n]*[,;]?[^\S\n]*$/.test(source.text.slice(last.end, following.at))
  return prose([...above(session, first.at), ...(beside ? [following] : [])])
}

function above({ comments, source: { text } }: Session, at: number): Comment[] {
  const run: Comment[] = []
  for (let index = firstFrom(comments, at) - 1; index >= 0; index--) {
    const comment = comments[index]
    const gap = comment && text.slice(comment.end, run[0]?.at ?? at)
    if (!comment || !startsLine(text, comment.at) || !/^[^\S\n]*\n?[^\S\n]*$/.test(gap ?? '')) break
    run.unshift(comment)
  }
  return run
}

/** The index of the first comment at or after an offset. */
function firstFrom(comments: Comment[], at: number): number {
  let [low, high] = [0, comments.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if ((comments[middle]?.at ?? at) < at) low = middle + 1
    else high = middle
  }
  return low
}

function prose(comments: Comment[]): string | undefined {
  const lines = comments.flatMap(({ text }) => text.split('\n')).map((line) => line.trim())
  const kept = lines.filter((line) => !notProse.test(line) && !/^[-=*#_ ]+$/.test(line))
  return kept.join('\n').trim() || undefined
}
