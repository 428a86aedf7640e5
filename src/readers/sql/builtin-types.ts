import type { Schema } from '../../model/schema.js'
import type { SqlType } from './catalog.js'
import { decimalPattern } from './decimals.js'
import type { Dialect } from './dialect.js'
import { escapePattern } from './patterns.js'

type Builder = (type: SqlType, dialect: Dialect) => Schema

const clock = '\\d{2}:\\d{2}(:\\d{2}(\\.\\d+)?)?'
const offset = '(Z|[+-]\\d{2}(:?\\d{2})?)'

/** The names of each type, between commas, and the schema of its values in JSON. */
const families: [string, Builder][] = [
  ['bool,boolean', () => ({ types: ['boolean'] })],
  [
    'tinyint,int1',
    (type, dialect) => (type.parameters[0] === '1' ? { types: ['boolean'] } : integer(8)(type, dialect)),
  ],
  ['smallint,int2,smallserial,serial2', integer(16)],
  ['mediumint,middleint,int3', integer(24)],
  ['int,integer,int4,serial4', integer(32)],
  ['bigint,int8,bigserial,serial8,unsigned big int', integer(64)],
  ['serial', (type, dialect) => (dialect === 'mysql' ? sizedInteger(64, true) : integer(32)(type, dialect))],
  ['oid,xid,cid', () => sizedInteger(32, true)],
  ['year', () => ({ types: ['integer'], format: 'int32', number: { minimum: 0, maximum: 2155 } })],
  ['real,float4', (type, dialect) => float(type, dialect === 'postgres' ? 'float' : 'double')],
  ['float,float8,double,double precision', (type) => float(type, 'double')],
  ['decimal,dec,numeric,fixed', decimal],
  ['varchar,character varying,char varying,varying character,varchar2,bpchar,nvarchar,nchar varying', sizedText],
  ['national varchar,national char varying,national character varying,native character', sizedText],
  ['char,character,nchar,national char,national character', (type, dialect) => sizedText(type, dialect, '1')],
  ['text,tinytext,mediumtext,longtext,long,long varchar,clob,citext,name,xml,money,interval', text],
  ['inet,cidr,macaddr,macaddr8,inet4,inet6,tsvector,tsquery,jsonpath,ltree,lquery,cube,pg_lsn,pg_snapshot', text],
  ['regclass,regtype,regproc,regprocedure,regrole,regnamespace,regconfig,txid_snapshot,xid8,tid', text],
  ['int4range,int8range,numrange,tsrange,tstzrange,daterange,line,lseg,box,path,circle', text],
  ['int4multirange,int8multirange,nummultirange,tsmultirange,tstzmultirange,datemultirange', text],
  ['point,polygon', (_, dialect) => (dialect === 'mysql' ? {} : text())],
  ['uuid', () => ({ types: ['string'], format: 'uuid' })],
  ['date', () => ({ types: ['string'], format: 'date' })],
  ['timestamptz', () => ({ types: ['string'], format: 'date-time' })],
  // Not `date-time`, which needs an offset: databases write none here, though drivers often add one.
  ['timestamp,datetime', () => matching(`^\\d{4}-\\d{2}-\\d{2}[T ]${clock}${offset}?$`, 'date-time-local')],
  ['time', (_, dialect) => matching(dialect === 'mysql' ? `^-?\\d?${clock}$` : `^${clock}$`, 'time-local')],
  ['timetz', () => matching(`^${clock}${offset}$`)],
  [
    'bytea,blob,tinyblob,mediumblob,longblob,binary,varbinary,long varbinary',
    () => ({ types: ['string'], format: 'byte' }),
  ],
  ['bit', bits],
  ['varbit,bit varying', ({ parameters: [length] }) => matching(`^[01]${isCount(length) ? `{0,${length}}` : '*'}$`)],
  ['enum', ({ parameters }) => ({ types: ['string'], enum: parameters })],
  ['set', ({ parameters }) => commaSeparated(parameters)],
  ['hstore', () => ({ types: ['object'], object: { additionalProperties: { types: ['string'], nullable: true } } })],
  ['vector,halfvec', vector],
  // Any JSON value. Drivers disagree on how spatial values look, and the empty name is SQLite's column without a type.
  ['json,jsonb,any,,geometry,geography,linestring,multipoint,multilinestring,multipolygon', () => ({})],
  ['geometrycollection,geomcollection', () => ({})],
]

const builders = new Map(families.flatMap(([names, build]) => names.split(',').map((name) => [name, build] as const)))

export function isBuiltin(name: string): boolean {
  return builders.has(name)
}

/** The schema of one element of the type, unless the database has no such type. */
export function builtinSchema(type: SqlType, dialect: Dialect): Schema | undefined {
  const build = builders.get(type.name) ?? (dialect === 'sqlite' ? builders.get(affinity(type.name)) : undefined)
  return build?.(type, dialect)
}

/** SQLite takes any name for a type, and looks in it for these fragments, in this order. */
function affinity(name: string): string {
  if (name.includes('int')) return 'integer'
  if (/char|clob|text/.test(name)) return 'varchar'
  if (name.includes('blob')) return 'blob'
  return /real|floa|doub/.test(name) ? 'double' : name
}

/** SQLite stores every integer in up to 64 bits, whatever the column's type is called. */
function integer(size: number): Builder {
  return ({ unsigned }, dialect) =>
    dialect === 'sqlite'
      ? { ...sizedInteger(64, false), ...(unsigned && { number: { minimum: 0 } }) }
      : sizedInteger(size, unsigned)
}

function sizedInteger(size: number, unsigned: boolean): Schema {
  if (!unsigned && size >= 32) return { types: ['integer'], format: `int${size}` }
  if (size > 53)
    return { types: ['integer'], format: 'uint64', number: { minimum: 0, maximum: 2n ** BigInt(size) - 1n } }
  const minimum = unsigned ? 0 : -(2 ** (size - 1))
  return {
    types: ['integer'],
    ...(size < 32 && { format: 'int32' }),
    number: { minimum, maximum: minimum + 2 ** size - 1 },
  }
}

function float({ unsigned }: SqlType, format: string): Schema {
  return { types: ['number'], format, ...(unsigned && { number: { minimum: 0 } }) }
}

function decimal({ parameters: [precision, scale = '0'], unsigned }: SqlType, dialect: Dialect): Schema {
  const digits = isCount(precision) ? Number(precision) : dialect === 'mysql' ? 10 : undefined
  return matching(decimalPattern(digits, /^-?\d{1,4}$/.test(scale) ? Number(scale) : 0, unsigned), 'decimal')
}

function text(): Schema {
  return { types: ['string'] }
}

function sizedText({ parameters }: SqlType, dialect: Dialect, implied?: string): Schema {
  const length = parameters[0] ?? (dialect === 'sqlite' ? undefined : implied)
  return isCount(length) ? { types: ['string'], string: { maxLength: Number(length) } } : text()
}

function bits({ parameters: [length] }: SqlType, dialect: Dialect): Schema {
  const size = isCount(length) ? Number(length) : 1
  if (dialect === 'postgres') return matching(`^[01]{${size}}$`)
  return size === 1 ? { types: ['boolean'] } : sizedInteger(Math.min(size, 64), true)
}

function commaSeparated(members: string[]): Schema {
  const member = `(${members.map(escapePattern).join('|')})`
  return matching(`^(${member}(,${member})*)?$`)
}

function vector({ parameters: [length] }: SqlType): Schema {
  const size = isCount(length) && { minItems: Number(length), maxItems: Number(length) }
  return { types: ['array'], array: { items: { types: ['number'] }, ...size } }
}

function matching(source: string, format?: string): Schema {
  return { types: ['string'], ...(format && { format }), string: { pattern: { source, unicode: true } } }
}

function isCount(parameter: string | undefined): parameter is string {
  return parameter !== undefined && /^\d{1,10}$/.test(parameter)
}
