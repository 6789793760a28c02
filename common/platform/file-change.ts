/** A change that is shown before it is made. */
export interface FileChange {
  path: string
  /** Null for a new file. */
  before: string | null
  after: string
}
