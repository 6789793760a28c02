import type * as z from 'zod/mini'
import type { Shape } from '../bridge/messages'

/** A question that the running REPL answers between commands. */
export interface ReplQuestion<Asked extends Shape = Shape, Answer = unknown> {
  /** Within bridge/src. */
  file: string
  /** The function there, whose arguments are named for the fields of `asked`. */
  entry: string
  asked: Asked
  answer: z.ZodMiniType<Answer>
  /** What the status bar says that Julia is working on. Without it, the question only waits or is over in a moment. */
  view?: string
  /** No one waits for the answer, so it is put only after a longer quiet. */
  isUnhurried?: boolean
}

/** Declares the questions that one file answers. */
export const questionsIn =
  (file: string, view?: string) =>
  <Asked extends Shape, Answer>(
    entry: string,
    asked: Asked,
    answer: z.ZodMiniType<Answer>,
  ): ReplQuestion<Asked, Answer> => ({ file, entry, asked, answer, view })
