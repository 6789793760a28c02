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
  ) {
    super(message)
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

export const codeOf = (error: unknown): ErrorCode => (error instanceof TrefoilError ? error.code : 'failed')
