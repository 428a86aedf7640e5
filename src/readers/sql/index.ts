import type { Reader } from '../../extension.js'

// Anchored to a statement's start, and ending in SQL's own syntax, so that prose about tables does not match.
const definition =
  /(?:^|;)[ \t]*create\s+(?:\w+\s+){0,3}?(?:table|type|domain)\s+(?:if\s+not\s+exists\s+)?(?:"[^"\n]*"|`[^`\n]*`|\[[^\]\n]*\]|[^\s("`[])+\s*(?:\(|as\s)/im
const dumpHeader = /^-- (?:PostgreSQL database|MySQL|MariaDB) dump/m
/** What may come first in a script. JSON, YAML and Markdown can quote SQL, but do not start like it. */
const opening =
  /^(?:\s|#.*\n)*(?:--(?!-\s)|\/\*|[\\.][a-z]|(?:create|alter|drop|set|use|begin|start|pragma|select|insert|comment|delimiter|do|grant)[\s;])/i

/** Reads the tables, composite types, enums and domains that a PostgreSQL, MySQL or SQLite script defines. */
export const sqlReader: Reader = {
  name: 'sql',
  extensions: ['.sql', '.ddl', '.psql', '.pgsql', '.mysql'],
  detect({ name, text }) {
    if (/\.(?:ddl|(?:p|pg|my)?sql)$/i.test(name)) return true
    const head = text.slice(0, 1_000_000)
    return opening.test(head) && (dumpHeader.test(head) || definition.test(head))
  },
  read: async (source, context) => (await import('./read.js')).readSql(source, context),
}
