// What language servers add to code help, in Trefoil's own terms: its lines, columns and paths.
import type { FileChange } from '@common/platform/file-change'
import type { Range } from '@common/platform/lines'
import type { Diagnostic, Target } from './model'

/** The endings of each language's files, by the protocol's name for the language. */
export type Languages = Record<string, string[]>

export const PRESET_NAMES = ['JETLS', 'LanguageServer.jl', 'Fatou'] as const
export type PresetName = (typeof PRESET_NAMES)[number]

export const isPreset = (name: string): name is PresetName => PRESET_NAMES.some((each) => each === name)

export type ServerPhase =
  | 'off'
  /** Chosen, but it cannot be started here. */
  | 'missing'
  | 'untrusted'
  /** None of its files has been opened yet. */
  | 'idle'
  | 'starting'
  | 'running'
  | 'restarting'
  | 'failed'

export interface ServerState {
  name: string
  languages: Languages
  phase: ServerPhase
  /** Why it cannot be started. */
  lack?: { message: string; isInstallable: boolean }
  /** How it last ended, if that was not asked for. */
  failure?: string
  /** What it says that it is doing. */
  activity?: string
  /** A question has gone unanswered, and none has been answered since. */
  isSilent?: boolean
  version?: string
  /** Characters after which it offers completions. */
  triggers: string[]
}

export interface ServerDiagnostic extends Range, Pick<Diagnostic, 'severity' | 'message'> {
  server: string
  code: string
  isUnnecessary: boolean
  isDeprecated: boolean
}

export interface ServerCompletion {
  /** Valid until the server's next list. */
  id: number
  label: string
  /** The protocol's number for it. */
  kind?: number
  detail?: string
  text: string
  isSnippet: boolean
  sortText: string
  filterText?: string
  /** The first column that it replaces, if the server says, and how many characters after the cursor. */
  replaces?: { column: number; beyond: number }
  /** Such as an import that it needs. */
  otherEdits: (Range & { text: string })[]
}

export interface ServerCompletions {
  items: ServerCompletion[]
  incomplete: boolean
}

export interface ServerTarget extends Target {
  /** Of the whole definition. */
  firstLine: number
  lastLine: number
}

/** What a server wants of the user. `options` may be empty, for a mere message. */
export type ServerRequest = { id: number; server: string } & (
  { tone: 'error' | 'warning' | 'info'; message: string; options: string[] } | { title: string; changes: FileChange[] }
)

/** `language` is the editor's, which knows Julia that has no file or no ending. */
export function languageIn(languages: Languages, key: string, language: string): string | undefined {
  const byEnding = Object.entries(languages).find(([, endings]) =>
    endings.some((ending) => key.toLowerCase().endsWith(ending.toLowerCase())),
  )
  return byEnding?.[0] ?? (Object.hasOwn(languages, language) ? language : undefined)
}
