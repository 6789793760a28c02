import * as z from 'zod/mini'
import { absolutePath, count, event, label, nothing, returns, text } from '@common/platform/contract/define'
import type { FileLocation } from '@common/platform/contract/desktop'
import { placement, type Placement } from '@common/platform/contract/resources'
import type { JuliaInstall } from './julia'

export type ReplState = 'starting' | 'idle' | 'busy' | 'exited' | 'no-julia' | 'installing'

export interface ReplInfo {
  id: number
  name: string
  state: ReplState
  /** Counts launches, so that results of an earlier process can be told apart. */
  launch: number
  placement?: Placement
  /** It was started for one script or run of tests, and ends with that. */
  isProgram?: boolean
  /** Set once Slurm has given it one. */
  node?: { name: string; job: string }
  julia?: JuliaInstall
  /** Of the settings that it was started with. */
  fingerprint?: string
  /** As the running process reports them. */
  version?: string
  project?: string
  /** Why there is no process, in the states `exited` and `no-julia`. */
  reason?: string
  /** Whether the process ended without being asked to. */
  crashed?: boolean
  startupError?: FileLocation & { message: string }
  withoutStartupFile?: boolean
  /** It did not start by itself, since startup.jl could load the code of a folder that is not trusted yet. */
  awaitsTrust?: boolean
  /** The Julia that was asked to exit is taking its time. */
  isExiting?: boolean
  /** Editor code is pasted, with no inline results. */
  bridgeFailed?: boolean
  /** The strongest interrupt that the running code has ignored. */
  ignored?: 'interrupt' | 'force'
  /** Set once Revise is loaded: the files that it could not bring up to date. */
  reviseErrors?: { path: string; line: number; message: string }[]
  /** Whether that Revise also redefines types. */
  revisesTypes?: boolean
  /** The view whose question Julia has been working on for a while. */
  answering?: string
  /** Julia is waiting to hear whether it should install a package. */
  asksToInstall?: boolean
  /** A command waits to be resumed, as at a breakpoint. This is the prompt's text meanwhile. */
  suspended?: string
  queued: number
  /** Counts the commands that this launch has finished, so that views know when to look again. */
  commands?: number
}

export interface ProgressBar {
  id: string
  name: string
  /** From 0 to 1, or null where it is unknown. */
  share: number | null
}

const runRequest = z.object({
  /** Chosen by the caller, to recognise `runStarted`. */
  ticket: label,
  /** Requests of one batch stop at the first that fails. */
  batch: z.optional(label),
  code: text,
  /** Null for a document that has never been saved; `title` then names it in errors. */
  path: z.nullable(absolutePath),
  title: label,
  /** The line that `code` starts on, from 1. */
  line: z.int().check(z.gte(1), z.lte(100_000_000)),
  module: label,
  /** A file keeps the scope rules of `include`; a block gets the REPL's. */
  scope: z.enum(['block', 'file']),
  /** A feature's way to run a block and report on it. The REPL shows `note` beside the code. */
  tool: z.optional(z.object({ name: label.check(z.regex(/^[a-z]+$/)), note: label })),
})
export type RunRequest = z.infer<typeof runRequest>

export interface Frame {
  call: string
  file: string
  line: number
  /** The file on disk, where it could be found. */
  path: string | null
}

export type RunOutcome =
  | { kind: 'value'; text: string; report?: unknown }
  /** `reason` is one line, for where the message's first says only what kind of error it is. */
  | { kind: 'error'; message: string; reason?: string; frames: Frame[]; file: string; line: number }
  | { kind: 'no-module' }
  | { kind: 'interrupted' }
  | { kind: 'cancelled'; reason: string }
  | { kind: 'pasted' }

/** A question to one REPL. It is answered once Julia is free, and can be withdrawn by its ticket. */
export const question = <Shape extends z.core.$ZodLooseShape>(shape: Shape) =>
  z.object({ repl: count, ticket: label, ...shape })

const dimension = z.int().check(z.gte(1), z.lte(10_000))
const id = count

export const repl = {
  methods: {
    /** The window's REPLs with their recent output. Output events flow from here on. */
    attach: returns<{ info: ReplInfo; output: string }[]>().given(nothing),
    create: returns<ReplInfo>().given(z.object({ name: label, placement: z.optional(placement) })),
    /** Starts Julia, ending the REPL's present process first. */
    start: returns().given(z.object({ id, withoutStartupFile: z.optional(z.boolean()) })),
    /** The same, unless that could run the code of a folder that is not trusted yet. */
    startUnasked: returns().given(id),
    installJulia: returns().given(id),
    /** The project that later launches start in, in place of the window's own. */
    setProject: returns().given(z.object({ id, project: absolutePath })),
    /** The source file of each loaded package, by UUID. Waits until Julia is free to say. */
    loadedPackages: returns<Record<string, string>>().given(id),
    stop: returns().given(id),
    close: returns().given(id),
    rename: returns().given(z.object({ id, name: label })),
    write: returns().given(z.object({ id, data: text })),
    resize: returns().given(z.object({ id, columns: dimension, rows: dimension })),
    /** Says that the screen has drawn this many more characters. */
    acknowledge: returns().given(z.object({ id, characters: count })),
    interrupt: returns().given(z.object({ id, force: z.boolean() })),
    run: returns<RunOutcome>().given(z.object({ id, request: runRequest })),
    /** Takes up the suspended command. `how` is for the feature that suspended it. */
    resume: returns().given(z.object({ id, how: label })),
    /** Answers a tool that has stopped to ask. It holds for the next run of the same code. */
    permit: returns().given(question({ calls: z.enum(['once', 'repeat']) })),
    withdraw: returns().given(question({})),
    /** The file that each path in Julia's output stands for, or null. */
    resolvePaths: returns<(string | null)[]>().given(z.object({ id, paths: z.array(label).check(z.maxLength(1000)) })),
  },
  events: {
    changed: event<ReplInfo>(),
    /** A REPL is starting for a program, and should come into view. */
    opened: event<ReplInfo>(),
    output: event<{ id: number; data: string }>(),
    runStarted: event<string>(),
    progress: event<{ id: number; bars: ProgressBar[] }>(),
    edit: event<FileLocation>(),
    /** Packages that the last command asked for, and those of them that Julia did not find. */
    imported: event<{ id: number; names: string[]; missing: string[] }>(),
  },
}

/** A tool would repeat a block that changes things, and has stopped to ask. */
export const heldReport = <Measure extends z.ZodMiniType>(measure: Measure) =>
  z.object({
    tool: z.literal('held'),
    /** Words that follow "It", such as "calls push! on results". */
    change: z.string(),
    /** The change only showed in the first call. */
    hasRun: z.boolean(),
    /** What the tool measured of that call. */
    first: z.nullable(measure),
  })
export type HeldReport = z.infer<ReturnType<typeof heldReport<z.ZodMiniUnknown>>>
