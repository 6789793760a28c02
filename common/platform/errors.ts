export type ErrorCode =
  | 'binary'
  | 'cancelled'
  | 'changed-on-disk'
  | 'exists'
  | 'failed'
  | 'invalid-call'
  | 'no-julia'
  | 'no-trash'
  | 'not-found'
  | 'too-large'
  | 'unencodable'

/** A failure whose message is written for the user, with a code that callers can act on. */
export class TrefoilError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    cause?: unknown,
  ) {
    super(message, { cause })
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

export const codeOf = (error: unknown): ErrorCode => (error instanceof TrefoilError ? error.code : 'failed')

const SLIPS = [TypeError, RangeError, ReferenceError, SyntaxError]

/** A slip in Trefoil's own code, or a library's complaint about one. Its words mean nothing to the user. */
const isInternal = (error: unknown): boolean =>
  !(error instanceof TrefoilError) &&
  (SLIPS.some((kind) => error instanceof kind) ||
    /^(Object has been destroyed|Minified React error|\[object )|\b(is|has been|was) disposed\b/.test(messageOf(error)))

/** What to tell the user of any error. */
export const plainMessageOf = (error: unknown): string =>
  isInternal(error) ? 'Something went wrong inside Trefoil. Help › Show Log has the details.' : messageOf(error)
