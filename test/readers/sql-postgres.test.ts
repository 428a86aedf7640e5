// PostgreSQL itself says what a script means.
import { readFileSync } from 'node:fs'
import { PGlite } from '@electric-sql/pglite'
import fc from 'fast-check'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { readText } from '../support/readers.js'
import { generateInto, scratch } from '../support/typescript.js'

const database = new PGlite()
const reset = () => database.exec('DROP SCHEMA IF EXISTS public, audit CASCADE; CREATE SCHEMA public')
const succeeds = (work: Promise<unknown>) =>
  work.then(
    () => true,
    () => false,
  )
beforeEach(reset)
afterAll(() => database.close())

/** Each table's columns in order, as "name type length nullability". */
async function inCatalogue() {
  const { rows } = await database.query<any>(`
    SELECT CASE nspname WHEN 'audit' THEN 'audit_' ELSE '' END || relname AS table,
      concat_ws(' ', attname,
        CASE WHEN typcategory = 'A' THEN 'array'
          WHEN typtype <> 'b' THEN typname
          WHEN typname = 'bool' THEN 'boolean'
          WHEN typname IN ('int2', 'int4', 'int8') THEN 'integer'
          WHEN typname IN ('float4', 'float8') THEN 'number'
          WHEN typname = 'jsonb' THEN 'unknown'
          ELSE 'string' END,
        CASE WHEN typname IN ('varchar', 'bpchar') THEN atttypmod - 4 END,
        CASE WHEN attnotnull OR typnotnull THEN 'not null' END) AS column
    FROM pg_attribute JOIN pg_class c ON c.oid = attrelid JOIN pg_namespace n ON n.oid = relnamespace
      JOIN pg_type t ON t.oid = atttypid
    WHERE nspname IN ('public', 'audit') AND relkind IN ('r', 'p', 'c') AND attnum > 0 AND NOT attisdropped
    ORDER BY attnum`)
  const tables = {}
  for (const { table, column } of rows) tables[table] = [...(tables[table] ?? []), column]
  return tables
}

async function inModel(sql: string) {
  const { schemas, diagnostics } = await readText(sql, 'schema.sql', { sqlDialect: 'postgres' })
  expect(diagnostics).toEqual([])
  const column = ([name, { ref, types, string, nullable }]) => {
    // A length that comes from a CHECK has a minimum as large, and is not in the catalogue's type.
    const length = string?.maxLength !== string?.minLength && string?.maxLength
    return [name, ref?.name.text ?? types?.[0] ?? 'unknown', length, !nullable && 'not null'].filter(Boolean).join(' ')
  }
  const tables = Object.entries<any>(schemas).filter(([, schema]) => schema.object?.properties.size > 0)
  return Object.fromEntries(tables.map(([name, schema]) => [name, [...schema.object.properties].map(column)]))
}

test("the shop's migrations", async () => {
  const sql = readFileSync(new URL('../fixtures/sql/postgres-migrations.sql', import.meta.url), 'utf8')
  await database.exec(sql)
  expect(await inModel(sql)).toEqual(await inCatalogue())
})

test('random migrations', async () => {
  const table = fc.constantFrom('t', 'public.t', '"T"', 'u', 'U', 'v')
  const column = fc.constantFrom('a', 'A', '"A"', 'key', 'index', 'type', 'comment', 'first', '"column"')
  const type = fc.constantFrom(
    'int',
    'bigserial',
    'character varying(7)',
    'text[]',
    'double precision',
    'numeric(5, 2)',
    'timestamp(3) with time zone',
    'bool',
  )
  const option = fc.constantFrom('', 'NOT NULL', 'DEFAULT NULL', 'CONSTRAINT c NOT NULL UNIQUE', 'PRIMARY KEY')
  const text = (parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]) =>
    fc.tuple(...holes).map((values) => String.raw(parts, ...values))
  const definition = text`${column} ${type} ${option}`
  const keyword = fc.constantFrom('', 'COLUMN')
  const statement = fc.oneof(
    text`CREATE TABLE IF NOT EXISTS ${table} (${definition}, ${definition})`,
    text`CREATE TABLE ${table} (LIKE ${table}, ${definition})`,
    text`CREATE TABLE ${table} (z int) INHERITS (${table})`,
    text`ALTER TABLE ${table} ADD ${keyword} ${definition}`,
    text`ALTER TABLE ${table} DROP ${keyword} IF EXISTS ${column}, ADD ${definition}`,
    text`ALTER TABLE ${table} RENAME ${keyword} ${column} TO ${column}`,
    text`ALTER TABLE ${table} ALTER ${keyword} ${column} ${fc.constantFrom('SET NOT NULL', 'DROP NOT NULL', 'TYPE varchar(9)')}`,
    text`ALTER TABLE ${table} ADD PRIMARY KEY (${column})`,
    text`ALTER TABLE ${table} RENAME TO ${fc.constantFrom('t', 'u', 'v')}`,
    text`DROP TABLE ${table} CASCADE`,
  )
  const property = fc.asyncProperty(fc.array(statement, { minLength: 40, maxLength: 40 }), async (statements) => {
    await reset()
    let sql = ''
    for (const each of [
      'CREATE TABLE base (id int)',
      'CREATE TABLE t (a int, key text, index bool, type int, comment text)',
      ...statements,
    ]) {
      if (await succeeds(database.exec(each))) sql += `${each};\n`
    }
    expect(await inModel(sql), sql).toEqual(await inCatalogue())
  })
  await fc.assert(property, { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 10), endOnFailure: true })
})

test('validators and the database agree on which values a column takes', async () => {
  const texts = ['', 'a', 'b', 'ab', 'AB', 'a.b', 'a\nb', 'a-1', '😀😀', 'abcd']
  const integers = [-32769, -1, 0, 1, 5, 6, 32767, 32768]
  const decimals = ['-1.50', '-0.01', '0', '0.00', '0.01', '9.99', '10', '10.01', '999.99', '1000', 'ten']
  const columns: [string, unknown[]][] = [
    ['varchar(2)', texts],
    ["text CHECK (x IN ('a', 'b'))", texts],
    ["text CHECK (x <> ALL ('{a,b}'::text[]))", texts],
    ["text CHECK (x <> '' AND length(x) < 3)", texts],
    ["text CHECK (x LIKE 'a_b' OR x IS NULL)", texts],
    ["text CHECK (x ~ '^a(\\.|\\-)[b\\d]$')", texts],
    ["text CHECK (x ~* '^[a-b]B$') CHECK (x IS NOT NULL)", texts],
    ['smallint NOT NULL', integers],
    ['int CHECK (0 < x AND x <= 5)', integers],
    ['int CHECK (x BETWEEN -1 AND 1) CHECK (x != 0)', integers],
    ['int CHECK (x = 1 OR x = 5)', integers],
    ['numeric(5, 2)', decimals],
    ['numeric(5, 2) CHECK (x > 0)', decimals],
    ['numeric CHECK (x BETWEEN -1.5 AND 10)', decimals],
    ['date', ['2024-02-29', '2023-02-29']],
    ['timestamp', ['2024-02-29T10:00:00', '2024-02-29 10:00:00.5', '2024-02-29T10:00:00Z', 'soon']],
  ]
  const sql = columns.map(([column], index) => `CREATE TABLE t${index} (x ${column});`).join('\n')
  await database.exec(sql)
  const { load, diagnostics } = await generateInto(scratch('sql-postgres'), sql, { from: 'sql', only: ['validators'] })
  expect(diagnostics).toEqual([])
  const validators = await load('validators')
  for (const [index, [column, values]] of columns.entries()) {
    for (const x of [...values, null]) {
      const isTaken = await succeeds(database.exec(`INSERT INTO t${index} VALUES (${x === null ? x : `'${x}'`})`))
      expect(validators[`validateT${index}`]({ x }).ok, `${JSON.stringify(x)} in ${column}`).toBe(isTaken)
    }
  }
})
