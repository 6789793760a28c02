import * as z from 'zod/mini'
import { label } from '@common/platform/contract/define'
import { MODULE_PATTERN, THREADS_PATTERN } from './setting-patterns'

export const word = label.check(z.regex(/^[^\0]*$/))

const variableName = label.check(z.regex(/^[^\0=]+$/))

/** The entries of a path variable. An empty list sets it to nothing, and null unsets it. */
export const pathList = z.nullable(z.array(word))

/** How Julia is started. A key that is left out is inherited. */
export const launchSettings = z.partial(
  z.object({
    /** A path, or `+channel` for one of juliaup's. For the user, this is the `juliaPath` setting. */
    julia: word,
    startupFile: z.boolean(),
    projectOnly: z.boolean(),
    threads: label.check(z.regex(THREADS_PATTERN)),
    optimize: z.int().check(z.gte(0), z.lte(3)),
    flags: z.array(word),
    variables: z.record(variableName, word),
    sysimage: word,
    depotPath: pathList,
    loadPath: pathList,
    /** Loaded in this order, through Lmod or Environment Modules. */
    modules: z.array(label.check(z.regex(MODULE_PATTERN))),
  }),
)

export type LaunchSettings = z.infer<typeof launchSettings>

export type Origin =
  'default' | 'inherited variable' | 'a module' | 'Trefoil’s settings' | 'the project’s settings' | 'startup.jl'

export interface ShownCommand {
  program: string
  args: string[]
  /** Those that Trefoil sets, or with null unsets. */
  variables: Record<string, string | null>
  /** To be loaded first. */
  modules?: string[]
}

/** What the loaded modules add to the depots and the load path. Trefoil changes nothing in them. */
export interface SitePaths {
  depots: string[]
  environments: string[]
}
