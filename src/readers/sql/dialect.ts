/** `standard` is a script that shows no sign of any one database. */
export type Dialect = 'postgres' | 'mysql' | 'sqlite' | 'standard'

/** Matches a column of one of these types, and not a column that is named like one. */
const columnOf = (types: string): RegExp =>
  new RegExp(
    `(?:[(,]|\\badd|\\bcolumn)\\s*(?!select\\b|column\\b)[\\w"]+\\s+(?:${types})\\b(?!\\s+(?:text|(?:var)?char))`,
    'i',
  )

/** What only one database writes. Each is matched against code alone, without comments and strings. */
const signs: [Dialect, RegExp[]][] = [
  [
    'postgres',
    [
      /::\s*[a-z"]/i,
      /\$\w*\$/,
      columnOf('(?:big|small)serial|timestamptz|jsonb|bytea|citext|int4'),
      columnOf('serial|uuid'),
      /\bcreate\s+(?:type|domain|extension|unlogged)\b/i,
      /\bcomment\s+on\b|\bowner\s+to\b|\bsearch_path\b|\bfrom\s+stdin\b/i,
      /[\w)]\[\d*\]/,
      /\bwith(?:out)?\s+time\s+zone\b|\bas\s+identity\b|\binherits\s*\(|\bpartition\s+of\b/i,
    ],
  ],
  [
    'mysql',
    [
      /\bauto_increment\b/i,
      /\bengine\s*=|\bcharset\b\s*=/i,
      /\b(?:tiny|medium|long)(?:text|blob)\b/i,
      /(?:int|\))\s+(?:unsigned|zerofill)\b/i,
      /(?<!\bas)\s(?:enum|set)\s*\(\s*''/i,
      /\bcomment\s*(?:=\s*)?''/i,
      /^(?:delimiter|use)\s|\bon\s+update\s+current_timestamp\b/im,
      /\b(?:modify|change)\s+(?:column\s|`)|\b(?:unique\s+key|rename\s+table)\b/i,
    ],
  ],
  [
    'sqlite',
    [
      /\bautoincrement\b/i,
      /\bsqlite_\w/i,
      /\bwithout\s+rowid\b|\)\s*strict\b/i,
      /^pragma\s|\bvirtual\s+table\b/im,
      /\bcollate\s+nocase\b|\bon\s+conflict\s+(?:rollback|abort|fail|ignore|replace)\b/i,
      /\btable\s+(?:if\s+not\s+exists\s+)?(?:\[|'')/i,
      /\b(?:strftime|datetime|julianday)\s*\(\s*''|\bunixepoch\s*\(/i,
    ],
  ],
]

export function guessDialect(text: string): Dialect {
  const head = text.slice(0, 1_000_000)
  if (/^-- PostgreSQL database (?:cluster )?dump/m.test(head)) return 'postgres'
  if (/^-- (?:MySQL|MariaDB) dump|^\/\*M?!\d{5}/m.test(head)) return 'mysql'

  const code = head.replace(/--.*|^#.*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|"[^"\n]*"|`[^`\n]*`|'[^']*'/gm, emptied)
  let best: Dialect | undefined
  let bestCount = 0
  for (const [dialect, patterns] of signs) {
    const count = patterns.filter((pattern) => pattern.test(code)).length
    if (count > bestCount) [best, bestCount] = [dialect, count]
  }
  return best ?? guessFromTypes(code)
}

function emptied(text: string): string {
  return /^['"`]/.test(text) ? text.charAt(0).repeat(2) : ' '
}

/** SQLite's users write INTEGER where MySQL's write INT, and PostgreSQL has no DATETIME, BLOB or backticks. */
function guessFromTypes(code: string): Dialect {
  const notPostgres = /`|\s(?:datetime|blob)\b/i.test(code)
  const beyondStorageClasses = /\s(?:(?:big|small|tiny)?int|(?:var)?char|character|boolean|timestamp|decimal)\b/i.test(
    code,
  )
  if (/\sinteger\b/i.test(code) && (notPostgres || !beyondStorageClasses)) return 'sqlite'
  return code.includes('`') ? 'mysql' : 'standard'
}
