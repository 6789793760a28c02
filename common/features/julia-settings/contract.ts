import * as z from 'zod/mini'
import type { Problem } from '@common/features/environments'
import type { JuliaInstall } from '@common/julia/contract/julia'
import { CHANNEL_PATTERN } from '@common/julia/contract/setting-patterns'
import {
  launchSettings,
  pathList,
  word,
  type LaunchSettings,
  type Origin,
  type ShownCommand,
  type SitePaths,
} from '@common/julia/contract/start-settings'
import { absolutePath, event, label, nothing, returns } from '@common/platform/contract/define'

const scope = z.enum(['user', 'project'])
export type Scope = z.infer<typeof scope>

export interface LaunchDescription {
  user: LaunchSettings
  project: LaunchSettings
  /** The project's settings that wait for approval, and the token that approves just those. */
  pending: { settings: LaunchSettings; token: string } | null
  projectFile: string | null
  /** What is in force, and where each part came from. Inherited variables are in it too. */
  effective: LaunchSettings
  origins: Record<keyof LaunchSettings, Origin>
  site: SitePaths
  julia: JuliaInstall | null
  command: ShownCommand | null
  /** Differs from a REPL's when that REPL must restart. */
  fingerprint: string | null
  /** Of the first depot, whether or not it exists. */
  startupFile: string | null
  problems: Problem[]
}

/** What a Julia says of itself. */
export interface Facts {
  version: string
  threads: number
  optimize: number
  sysimage: string
  project: string | null
  depotPath: string[]
  /** Each entry of LOAD_PATH, and the file or folder that it stands for. */
  loadPath: { entry: string; path: string | null }[]
  systemStartupFile: string | null
}

export interface StartupStep {
  file: string
  line: number
  code: string
  seconds: number
  /** Run by `atreplinit`, and registered at this line. */
  isHook: boolean
  error: string | null
  /** Failures that it got past, such as a `using` inside `try`. Only a test of start-up looks for them. */
  caught: string | null
}

export interface Probe {
  bare: Facts
  /** The same, after the start-up files. */
  started: Facts
  steps: StartupStep[]
  /** Variables that they set. */
  variables: Record<string, string>
}

export interface KnownJulia {
  /** The value of the `julia` setting that chooses it. */
  choice: string
  path: string
  version: string | null
  source: string
  channel?: string
  /** Folders for which juliaup overrides its default with this channel. */
  overrides: string[]
}

export interface Usage {
  name: string
  bytes: number
  files: number
}

export interface DepotUsage {
  parts: Usage[]
  /** The largest by bytes and by files. */
  largest: Usage[]
  unreadable: number
}

export interface Reliance {
  message: string
  /** The package to add to the project, and whether the script must also load it. */
  package?: string
  needsUsing?: boolean
  variable?: [name: string, value: string]
  open?: { path: string; line?: number }
}

export interface DoctorReport {
  trefoil: string
  julia: { path: string; version: string | null; source: string } | null
  versioninfo: string | null
  depotPath: string[]
  loadPath: string[]
  startupFile: string | null
  project: string | null
  packages: { name: string; version: string | null; folder: string | null }[]
  bridge: { capability: string; ok: boolean; detail: string }[]
  problems: Pick<Problem, 'code' | 'severity' | 'message'>[]
  /** The last lines of Trefoil's log. */
  log: string[]
}

const project = z.optional(absolutePath)
const channel = label.check(z.regex(CHANNEL_PATTERN))

export const juliaSettings = {
  methods: {
    describe: returns<LaunchDescription>().given(z.object({ project })),
    /** Sets some keys, and takes those in `inherit` out. */
    update: returns().given(z.object({ scope, set: launchSettings, inherit: z.array(label) })),
    approve: returns().given(label),
    probe: returns<Probe>().given(z.object({ project, withStartup: z.boolean() })),
    /** What a value of JULIA_DEPOT_PATH would give. */
    previewDepots: returns<{ depots: string[]; warnings: string[] }>().given(pathList),
    /** The entries among `paths` that offer a package, in order. The first supplies it. */
    providers: returns<string[]>().given(z.object({ name: word, paths: z.array(absolutePath) })),
    julias: returns<{ julias: KnownJulia[]; hasJuliaup: boolean }>().given(nothing),
    /** What `module avail` offers, or null where there is no such command. Chosen ones are loaded anew afterwards. */
    modules: returns<string[] | null>().given(nothing),

    // Tasks. One runs at a time, reports through `progress`, and fails with `cancelled` if it is stopped.
    testStartup: returns<Probe>().given(z.object({ project })),
    measureDepot: returns<DepotUsage>().given(absolutePath),
    collectGarbage: returns().given(nothing),
    /** Copies the first depot, verifies the copy, and switches to it. Returns the new JULIA_DEPOT_PATH. */
    moveDepot: returns<string>().given(absolutePath),
    /** Deletes what the last move copied, and returns the names of what it left. */
    deleteMovedDepot: returns<string[]>().given(nothing),
    checkReproducibility: returns<{ reliances: Reliance[]; failure: string | null }>().given(
      z.object({ project: absolutePath, script: z.optional(absolutePath) }),
    ),
    juliaup: returns().given(z.object({ verb: z.enum(['add', 'update', 'remove']), channel })),
    /** Returns the image's path. */
    buildSysimage: returns<string>().given(absolutePath),
    doctor: returns<{ report: DoctorReport; text: string }>().given(z.object({ project, withJlls: z.boolean() })),
    cancel: returns().given(nothing),
  },
  events: { progress: event<string>() },
}
