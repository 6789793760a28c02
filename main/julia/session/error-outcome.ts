import type { Frame, RunOutcome } from '@common/julia/contract/repl'
import { resolveSourcePath, type SourceRoots } from './source-paths'

/** Reads what bridge/src/repl/errors.jl says of a failed run. */
export async function errorOutcome(fields: string[], { base, stdlib }: SourceRoots): Promise<RunOutcome> {
  const [message = '', reason = '', file = '', line, ...trace] = fields
  const frames: Frame[] = []
  for (let at = 0; at < trace.length; at += 3) {
    const [call = '', source = '', number] = trace.slice(at, at + 3)
    // A relative path in a frame is one of Base's files.
    frames.push({ call, file: source, line: Number(number), path: await resolveSourcePath(source, { base, stdlib }) })
  }
  return { kind: 'error', message, ...(reason && { reason }), frames, file, line: Number(line) }
}
