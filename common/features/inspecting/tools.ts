import * as z from 'zod/mini'
import { heldReport } from '@common/julia/contract/repl'

const text = z.string()
const number = z.number()

export const source = z.object({ file: text, line: number })

export const methodInfo = z.object({ signature: text, module: text, source: z.nullable(source) })

export const profileReport = z.object({
  tool: z.enum(['profile', 'allocations']),
  /** The seconds or bytes that a weight of one stands for. */
  scale: number,
  frames: z.array(z.extend(source, { name: text })),
  /** Its parent, which comes before it or is -1; its frame; its weight; and of that, collecting and dispatching. */
  nodes: z.array(z.tuple([number, number, number, number, number])),
})

export const whichReport = z.object({ tool: z.literal('which'), id: text, method: methodInfo })

const PROFILE = 'features/inspecting/views/profile.jl'

export const tools = {
  which: {
    file: 'features/inspecting/views/reflection.jl',
    entry: 'look_up_block',
    report: whichReport,
    trial: { capability: 'Look up a call', code: 'isodd(3)', expected: 'int.jl' },
  },
  profile: {
    file: PROFILE,
    entry: 'profile_time',
    report: profileReport,
    trial: { capability: 'Profile a block', code: 't = time(); while time() < t + 0.2 end', expected: '(block)' },
  },
  allocations: {
    file: PROFILE,
    entry: 'profile_allocations',
    report: z.discriminatedUnion('tool', [profileReport, heldReport(z.null())]),
  },
}
