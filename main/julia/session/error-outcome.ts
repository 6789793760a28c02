import type { RunOutcome } from '@common/julia/contract/repl'
import type { FieldsOf } from '../bridge/messages'
import type { FROM_REPL } from './messages'
import { resolveSourcePath, type SourceRoots } from './source-paths'

/** Finds the files in what bridge/src/repl/errors.jl says of a failed run. */
export async function errorOutcome(
  { message, reason, file, line, frames: reported }: FieldsOf<typeof FROM_REPL, 'error'>,
  { base, stdlib }: SourceRoots,
): Promise<RunOutcome> {
  // A relative path in a frame is one of Base's files.
  const frames = await Promise.all(
    reported.map(async (frame) => ({ ...frame, path: await resolveSourcePath(frame.file, { base, stdlib }) })),
  )
  return { kind: 'error', message, ...(reason && { reason }), frames, file, line }
}
