import type { Check, Issue, Issues } from './issues.js'

export type Validation<Value> = { ok: true; value: Value } | { ok: false; issues: Issue[] }

/** Version 1 of https://standardschema.dev, which form and RPC libraries accept. */
export interface StandardSchema<Value> {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: string
    readonly validate: (value: unknown) => { value: Value; issues?: undefined } | { issues: readonly Issue[] }
    readonly types?: { readonly input: Value; readonly output: Value } | undefined
  }
}

export function validate<Value>(check: Check, value: unknown, decode?: (value: unknown) => unknown): Validation<Value> {
  const issues = run(check, value)
  return issues ? { ok: false, issues } : { ok: true, value: (decode ? decode(value) : value) as Value }
}

/** A value that still needs decoding is valid, but does not have the type yet. */
export function conforms(check: Check, value: unknown, decode?: (value: unknown) => unknown): boolean {
  return run(check, value) === undefined && (decode === undefined || decode(value) === value)
}

export function standardSchema<Value>(validator: (value: unknown) => Validation<Value>): StandardSchema<Value> {
  return {
    '~standard': {
      version: 1,
      vendor: 'tenon',
      validate(value) {
        const result = validator(value)
        return result.ok ? { value: result.value } : { issues: result.issues }
      },
    },
  }
}

function run(check: Check, value: unknown): Issues {
  try {
    return check(value)
  } catch (error) {
    // Firefox has an error of its own for a full stack.
    const stackIsFull = error instanceof RangeError || (error instanceof Error && error.name === 'InternalError')
    if (!stackIsFull) throw error
    return [{ path: [], message: 'is nested too deeply, or contains itself' }]
  }
}
