import * as z from 'zod/mini'
import { MACHINE_PATTERN, OPTION_PATTERN, RESOURCE_PATTERNS } from '../slurm'
import { label } from './define'

const matching = (pattern: RegExp) => label.check(z.regex(pattern))
const some = z.int().check(z.gte(1), z.lte(999_999))

/** What Slurm is asked for. An empty text leaves the choice to the site. */
export const resources = z.object({
  account: matching(RESOURCE_PATTERNS.account),
  partition: matching(RESOURCE_PATTERNS.partition),
  time: matching(RESOURCE_PATTERNS.time),
  nodes: some,
  tasks: some,
  /** For each task. */
  cpus: some,
  /** This and `gpus` are for each node. */
  memory: matching(RESOURCE_PATTERNS.memory),
  gpus: matching(RESOURCE_PATTERNS.gpus),
  options: z.array(matching(OPTION_PATTERN)),
})
export type Resources = z.infer<typeof resources>

/** Where a REPL runs, and the Distributed workers that it starts with. */
export const placement = z.object({
  node: z.optional(resources),
  workers: z.optional(
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('local'), count: some }),
      z.object({ kind: z.literal('ssh'), machines: z.array(matching(MACHINE_PATTERN)).check(z.minLength(1)) }),
      z.object({ kind: z.literal('allocation') }),
    ]),
  ),
})
export type Placement = z.infer<typeof placement>
