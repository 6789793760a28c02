import * as z from 'zod/mini'
import { breakpointProblem, stop } from '@common/features/debugging/contract'
import { questionsIn } from '@main/julia/session/question'

const text = z.string()
const whole = z.int()
const question = questionsIn('features/debugging/views/debugging.jl', 'the debugger')

const breakpoint = z.object({ id: whole, line: whole, condition: text, count: whole, message: text })

export const SET_BREAKPOINTS = question(
  'set_breakpoints',
  {
    files: z.array(z.object({ path: text, text: z.optional(text), breakpoints: z.array(breakpoint) })),
    stops_on_errors: z.boolean(),
    flags_file: text,
  },
  z.null(),
)
export const PROBLEMS = question('breakpoint_problems', {}, z.array(breakpointProblem))
export const STOP = question('describe_stop', {}, stop)
export const CHOOSE_FRAME = question('choose_frame', { index: whole }, z.null())
