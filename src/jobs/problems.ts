import { type Diagnostic, InputError } from '../model/diagnostic.js'

/** A mistake in how Tenon was called, rather than in an input. */
export function usageError(message: string, hint?: string): InputError {
  return new InputError({ code: 'invalid-option', message, hint })
}

export function isUsageProblem({ code }: Diagnostic): boolean {
  return code === 'invalid-option' || code === 'invalid-config'
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error')
}

/** Anything thrown, as a diagnostic. What is not an `InputError` is a fault in Tenon or in an extension. */
export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof InputError) {
    const { origin, ...finding } = error.finding
    const place = origin && { file: origin.source.name, ...origin.source.locate(origin.at) }
    return { severity: 'error', ...finding, ...place }
  }
  const showsStack = error instanceof Error && process.env.TENON_DEBUG
  return {
    severity: 'error',
    code: 'internal-error',
    message: (showsStack && error.stack) || String(error),
    hint: 'this is a fault in Tenon, or in a custom reader, transform or target; TENON_DEBUG=1 shows where',
  }
}
