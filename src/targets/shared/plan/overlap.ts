import { trialsOf } from '../../../model/dispatch.js'
import type { RecordBody, TypeUse, UnionBody } from './types.js'

/**
 * An object may fit several branches of an `anyOf`, and becomes one variant. These are the properties that `branch` would
 * drop, although another of the branches that are tried with it declares them.
 */
export function propertiesBeyond(body: UnionBody, branch: number, tried: number[]): string[] {
  if (body.keyword !== 'anyOf' || body.discriminated) return []
  const own = recordOf(body.variants[branch]?.use)
  if (own?.extra !== 'open') return []
  const known = new Set([...keysOf(own), ...own.omitted])
  const declared = tried.flatMap((index) => keysOf(recordOf(body.variants[index]?.use)))
  return [...new Set(declared)].filter((key) => !known.has(key))
}

/** It looks into the variants' types, so it has to wait until the plan is finished. */
export function hasOverlap(body: UnionBody): boolean {
  return trialsOf(body.dispatch.get('object')).some((tried) =>
    tried.some((branch) => propertiesBeyond(body, branch, tried).length > 0),
  )
}

function recordOf(use: TypeUse | undefined): RecordBody | undefined {
  if (use?.type.kind !== 'declared') return undefined
  const { body } = use.type.declaration
  if (body.kind === 'alias') return recordOf(body.inner)
  return body.kind === 'record' ? body : undefined
}

function keysOf(record: RecordBody | undefined): string[] {
  return record?.fields.map(({ key }) => key) ?? []
}
