import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { decimalBoundPattern } from '../../src/readers/sql/decimals.js'
import { guessDialect } from '../../src/readers/sql/dialect.js'
import { readText } from '../support/readers.js'

const fixture = (name: string) => readFileSync(new URL(`../fixtures/sql/${name}.sql`, import.meta.url), 'utf8')
const read = (sql: string, options = {}) => readText(sql, 'schema.sql', options)

describe('scripts and their dumps', () => {
  // Each dump is what the database's own tool wrote after running the migrations.
  test.each([
    ['postgres-migrations', 'postgres-dump'],
    ['mysql-migrations', 'mysql-dump'],
    ['sqlite-migrations', 'sqlite-schema'],
  ])('%s gives the types of %s', async (migrations, dump) => {
    const [written, dumped] = [await read(fixture(migrations)), await read(fixture(dump))]
    // PostgreSQL does not keep the number of an array's dimensions.
    if (written.types.orders) written.types.orders.grid = '[integer:int32] | null'
    expect(dumped.types).toEqual(written.types)
    expect([...written.diagnostics, ...dumped.diagnostics]).toEqual([])
  })

  test('pg_dump', async () => {
    const { types, schemas, property } = await read(fixture('postgres-dump'))
    expect(Object.keys(types).sort().join(' ')).toBe(
      'Role address audit_notes customers email events events_2024 notes order_lines order_status orders pinned_notes quantity',
    )
    expect(types.order_status).toBe(`"new" | "settled" | "packed" | "it's late"`)
    expect(types.customers).toEqual({
      id: 'integer:int64',
      email: 'email',
      fullname: 'string maxLength 80 minLength 1',
      'Display "Name"': 'string | null',
      key: 'string | null = "a;b"',
      home: 'address | null',
      tags: '[string] maxItems 3 = []',
      years: 'integer:int32 maximum 150 minimum 0 | null',
      tier: '"free" | "pro" maxLength 10 = "free"',
      settings: 'unknown',
      created_at: 'string:date-time',
      role: 'Role = "USER"',
    })
    expect(schemas.customers.description).toBe('People who buy; */ and "more".')
    expect(schemas.orders.description).toBeUndefined()
    expect(property('customers', 'email').description).toBe('Where receipts go.\nNever shown.')
    expect(property('order_lines', 'order_id').description).toBe('Part of the primary key. References orders.')
  })

  test('mariadb-dump', async () => {
    const { types, schemas, property } = await read(fixture('mysql-dump'))
    expect(Object.keys(types)).toEqual(['blog_posts', 'users'])
    expect(types.users).toMatchObject({
      id: 'integer:uint64 maximum 18446744073709551615 minimum 0',
      active: 'boolean = true',
      karma: 'integer:int32 maximum 8388607 minimum -8388608 = -5',
      visits: 'integer maximum 4294967295 minimum 0 | null',
      role: `"reader" | "editor" | "it's, complicated" = "reader"`,
      balance: 'string:decimal = "0.0000"',
      settings: 'unknown | null',
    })
    expect(schemas.users.description).toBe('People who write.')
    expect(property('users', 'login').description).toBe(`It's what they type; "short".`)
  })

  test('sqlite3 .schema', async () => {
    const { types, property } = await read(fixture('sqlite-schema'))
    expect(Object.keys(types)).toEqual(['artists', 'tracks', 'preferences', 'lyrics'])
    expect(types.artists).toEqual({
      id: 'integer:int64',
      name: 'string',
      'Home Town': 'string maxLength 40 | null',
      anything: 'unknown | null',
      active: 'boolean = true',
      formed: 'string:date | null',
    })
    expect(property('artists', 'name').description).toBe('As printed on the sleeve.')
  })

  test.each([
    'postgres-dump',
    'postgres-migrations',
    'mysql-dump',
    'mysql-migrations',
    'sqlite-schema',
    'sqlite-migrations',
  ])('%s is detected without its extension', async (name) => {
    expect((await readText(fixture(name), 'piped')).types).toEqual((await read(fixture(name))).types)
  })
})

describe('migrations', () => {
  test("a migration tool's placeholder may stand for the schema", async () => {
    const table = ['$', '{flyway:defaultSchema}.jobs'].join('')
    const { types, findings } = await read(`CREATE TABLE ${table} (a text NOT NULL); ALTER TABLE ${table} ADD b text;`)
    expect([types, findings]).toEqual([{ jobs: { a: 'string', b: 'string | null' } }, []])
  })

  test.each([
    ['goose', '-- +goose Up', '-- +goose Down'],
    ['dbmate', '-- migrate:up', '-- migrate:down'],
    ['Play', '# --- !Ups', '# --- !Downs'],
  ])('the way back of %s is not followed', async (_, up, down) => {
    const { types, schemas } = await read(
      `${up}\nCREATE TABLE a (x text);\n${down}\nDROP TABLE a;\n${up}\nALTER TABLE a ADD y text;\n${down}\nALTER TABLE a DROP y;`,
    )
    expect(types).toEqual({ a: { x: 'string | null', y: 'string | null' } })
    expect(schemas.a.description).toBeUndefined()
  })

  test('an enum is swapped for another, as Prisma does it', async () => {
    const { types, findings } = await read(`
      -- CreateEnum
      CREATE TYPE "Role" AS ENUM ('A', 'B');
      CREATE TABLE "User" ("role" "Role" NOT NULL DEFAULT 'B');
      BEGIN;
      CREATE TYPE "Role_new" AS ENUM ('A');
      ALTER TABLE "User" ALTER COLUMN "role" DROP DEFAULT;
      ALTER TABLE "User" ALTER COLUMN "role" TYPE "Role_new" USING ("role"::text::"Role_new");
      ALTER TYPE "Role" RENAME TO "Role_old";
      ALTER TYPE "Role_new" RENAME TO "Role";
      DROP TYPE "Role_old";
      COMMIT;`)
    expect([types, findings]).toEqual([{ Role: '"A"', User: { role: 'Role' } }, []])
  })

  test('what is renamed or dropped later leaves no trace', async () => {
    const { types, findings } = await read(`
      CREATE TYPE size AS ENUM ('s', 'm', 'l');
      CREATE TABLE SHIRTS (size size NOT NULL DEFAULT 's' CHECK (size IN ('s', 'm')), a int CHECK (a % 2 = 0));
      CREATE TABLE backup AS SELECT * FROM shirts;
      ALTER TYPE size RENAME VALUE 's' TO 'small';
      DO $$ BEGIN IF EXISTS (SELECT FROM comment) THEN ALTER TABLE shirts DROP a; END IF; END $$;
      DROP TABLE backup;`)
    expect([types.shirts, findings]).toEqual([{ size: '"small" | "m" = "small"' }, []])
  })

  test('a procedure defines nothing, even without DELIMITER', async () => {
    const { types } = await read(`
      CREATE TABLE a (x INT) ENGINE=InnoDB;
      CREATE DEFINER=root@localhost PROCEDURE p() BEGIN
        IF 1 THEN SELECT CASE WHEN 1 THEN 2 END; END IF;
        DROP TABLE a;
      END;
      CREATE TABLE event (begin INT);`)
    expect(Object.keys(types)).toEqual(['a', 'event'])
  })

  test('schemas keep tables of one name apart', async () => {
    const { types } = await read(`
      CREATE TABLE users (a text NOT NULL);
      SET search_path = auth, pg_catalog;
      CREATE TABLE users (b text NOT NULL);
      CREATE TABLE tokens (c text NOT NULL);
      ALTER TABLE users RENAME b TO d;`)
    expect(types).toEqual({ users: { a: 'string' }, auth_users: { d: 'string' }, tokens: { c: 'string' } })
  })

  test.each([' ', '\u00a0'])('comments beside and above become docs, with %j for a space', async (space) => {
    const sql = `-- Not about it.

      -- A pet.
      CREATE TABLE pet (
        id int, -- Its number.
        /** What it answers to. */
        name text,
        age int
      );`
    const { schemas, property } = await read(sql.replace(/(?<=^ *|,) /gm, space))
    expect(schemas.pet.description).toBe('A pet.')
    expect(['id', 'name', 'age'].map((key) => property('pet', key).description)).toEqual([
      'Its number.',
      'What it answers to.',
      undefined,
    ])
  })
})

describe('dialects', () => {
  test.each([
    ['CREATE TABLE t (id serial PRIMARY KEY)', 'postgres'],
    ['CREATE TABLE t (id int AUTO_INCREMENT)', 'mysql'],
    ['CREATE TABLE `t` (`id` int)', 'mysql'],
    ['CREATE TABLE t (uuid TEXT, n INTEGER, at DATETIME); INSERT INTO u SELECT uuid, n FROM t', 'sqlite'],
    ['CREATE TABLE `t` (`id` integer PRIMARY KEY NOT NULL, `name` text)', 'sqlite'],
    ["-- uses `jsonb`, AUTO_INCREMENT\nCREATE TABLE t (id int DEFAULT 'a::b', serial varchar(9))", 'standard'],
  ])('%s is %s', (sql, dialect) => {
    expect(guessDialect(sql)).toBe(dialect)
  })

  test('a no-break space is a space, and other characters beyond ASCII are letters', async () => {
    expect((await read('CREATE\u00a0TABLE größe (名前\u00a0text\u00a0NOT\u00a0NULL)')).types).toEqual({
      größe: { 名前: 'string' },
    })
  })

  test('the option overrides the guess', async () => {
    const sql = 'CREATE TABLE t (myId INTEGER NOT NULL)'
    expect((await read(sql)).types.t).toEqual({ myId: 'integer:int64' })
    expect((await read(sql, { sqlDialect: 'postgres' })).types.t).toEqual({ myid: 'integer:int32' })
  })
})

describe('mistakes', () => {
  test.each([
    ["CREATE TABLE t (a text DEFAULT 'x);", 'sql-syntax 1:32'],
    ['CREATE TABLE t (\n  a int,\n  b varchar(9;', 'sql-syntax 3:12'],
    ['CREATE TABLE t (a int);\n/* open', 'sql-syntax 2:1'],
    ['CREATE TABLE t (\n  a int NOT NULL\n  b text\n);', 'sql-syntax 3:3'],
    ['CREATE TABLE t (a int, a text);', 'sql-syntax 1:24'],
    ['CREATE TABLE (a int);', 'sql-syntax 1:14'],
    ['CREATE TABLE t (a int[][][][][][][]);', 'sql-syntax 1:19'],
    ['CREATE DOMAIN a AS int;\nALTER DOMAIN a TYPE a;', 'sql-syntax 2:16'],
    ['SELECT 1;', 'no-types 1:1'],
  ])('%j is refused', async (sql, finding) => {
    expect(await read(sql)).toMatchObject({ ok: false, findings: [finding] })
  })

  test.each([
    ['CREATE TABLE t (a mony);', 'sql-unknown-type 1:19', { a: 'unknown | null' }],
    [
      'CREATE TABLE t (a int, b int, CHECK (a > 0 AND a < b));',
      'sql-check-not-enforced 1:37',
      { a: 'integer:int32 exclusiveMinimum 0 | null' },
    ],
    ['CREATE TABLE t (a int CHECK (a < 0 OR a > 9));', 'sql-check-not-enforced 1:29', { a: 'integer:int32 | null' }],
    ['CREATE TABLE t (a text);\nALTER TABLE u ADD b int;', 'sql-undefined 2:13', {}],
    ['CREATE TABLE t (a text);\nALTER TABLE t DROP b;', 'sql-undefined 2:20', {}],
    ['CREATE TABLE t (a int);\nCREATE TABLE t (a text);', 'sql-redefined 2:14', { a: 'string | null' }],
    ['CREATE TABLE u (a int)\nCREATE TABLE t (a text);', 'sql-missing-semicolon 2:1', { a: 'string | null' }],
    ['CREATE TABLE t (a text);\nCREATE TABLE u AS SELECT 1;', 'sql-unsupported 2:14', {}],
    ['CREATE TABLE t (id INTEGER, a BLOB SUB_TYPE TEXT);', 'sql-unsupported 1:36', { a: 'string:byte | null' }],
    ['CREATE TABLE t (a text SHINY NOT NULL);', 'sql-unsupported 1:24', { a: 'string' }],
  ])('%j gets a warning', async (sql, finding, t) => {
    expect(await read(sql)).toMatchObject({ ok: true, findings: [finding], types: { t } })
  })

  test('damaged scripts end in types or a positioned diagnostic, never a crash', async () => {
    const scripts = ['postgres-migrations', 'mysql-migrations', 'sqlite-migrations'].map((name) =>
      fixture(name).split(/(\W)/),
    )
    const edit = fc.record({ at: fc.nat(), remove: fc.nat(6), from: fc.nat(), copy: fc.nat(6) })
    const damaged = fc
      .tuple(fc.constantFrom(...scripts), fc.array(edit, { minLength: 1, maxLength: 12 }))
      .map(([script, edits]) => {
        const pieces = [...script]
        for (const { at, remove, from, copy } of edits) {
          pieces.splice(at % pieces.length, remove, ...script.slice(from % script.length).slice(0, copy))
        }
        return pieces.join('')
      })
    const property = fc.asyncProperty(damaged, async (sql) => {
      const { ok, types, diagnostics } = await read(sql)
      expect(diagnostics.filter(({ line }) => line === undefined)).toEqual([])
      expect(Object.keys(types).length > 0).toBe(ok)
    })
    await fc.assert(property, { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 200) })
  })
})

test('the pattern for a bound on a decimal agrees with arithmetic', () => {
  const digits = (maxLength: number) => fc.string({ unit: fc.constantFrom(...'00159'), maxLength })
  const decimal = fc
    .tuple(fc.constantFrom('', '-'), digits(3), digits(3))
    .map(([sign, whole, fraction]) => `${sign}${whole || 0}${fraction && `.${fraction}`}`)
    .filter((text) => !Object.is(Number(text), -0))
  const property = fc.property(decimal, fc.constantFrom('<', '<=', '>', '>='), decimal, (value, comparison, limit) => {
    const [a, b] = [Number(value), Number(limit)]
    const holds = { '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b }[comparison]
    return new RegExp(decimalBoundPattern(comparison, limit)!, 'u').test(value) === holds
  })
  fc.assert(property, { seed: 7, numRuns: 5000 })
})

test.each([
  'create view a as select 1; drop view a; create table if not exists a (x text not null)',
  'create materialized view a as select 1; alter materialized view a rename to old; create table if not exists a (x text not null)',
  'create view a as select 1; create table b (y text not null); drop view if exists a cascade; alter table b rename to a; alter table a rename y to x',
  'create table a (x text not null); drop view if exists a',
])("a table can take a view's name: %s", async (sql) => {
  const { types, findings } = await read(sql)
  expect([types, findings]).toEqual([{ a: { x: 'string' } }, []])
})

test.each(['\\i b.sql', '\\ir b.sql', '.read b.sql', 'SOURCE b.sql;', 'source b.sql'])(
  '%s gets a warning',
  async (command) => {
    const { types, findings } = await read(`\\if true\n${command}\ncreate table a (\nsource text not null);`)
    expect([types, findings]).toEqual([{ a: { source: 'string' } }, ['sql-unsupported 2:1']])
  },
)

describe.each(['COPY a (x) FROM stdin;', '\\copy a from stdin'])('the data of %s', (copy) => {
  const script = (end: string) => `create table a (x text);\n${copy}\nrow\n${end}\nalter table a alter x set not null;`

  test.each(['\\.', '\\. \t'])('ends at %j', async (end) => {
    const { types, findings } = await read(script(end))
    expect([types, findings]).toEqual([{ a: { x: 'string' } }, []])
  })

  test('gets a warning if it never ends', async () => {
    const { types, findings } = await read(script(''))
    expect([types, findings]).toEqual([{ a: { x: 'string | null' } }, ['sql-unsupported 2:1']])
  })
})
