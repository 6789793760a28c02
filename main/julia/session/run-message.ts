// Builds what Julia is sent for one run.
import { tools } from '@common/contract'
import type { RunRequest } from '@common/julia/contract/repl'
import { bracketedPaste, CLEAR_PROMPT, printable } from '@common/julia/prompt-input'
import { endsWithSemicolon } from '@common/julia/syntax/blocks'
import { juliaString } from '@common/julia/syntax/literal'
import type { ToolDeclaration } from '@common/platform/contract/declaration'
import { TrefoilError } from '@common/platform/errors'
import { relativeTo } from '@common/platform/paths'
import type { FieldsOf } from '../bridge/messages'
import type { TO_REPL } from './messages'
import type { Run } from './run-queue'

const ECHO_WHOLE_UP_TO = 8
const ECHO_LINES_OF_LONGER = 3
const ECHO_LINE_LENGTH = 300

/** What the REPL shows in place of typed input. Long code is shortened. */
export function echoOf(
  { code, module, scope, path, title, tool }: RunRequest,
  folder: string | null,
  ownPrompt?: string,
): string {
  const prompt = printable(ownPrompt ?? (module === 'Main' ? 'julia> ' : `(${module}) julia> `))
  const source = scope === 'file' ? `include(${juliaString(path ? relativeTo(folder, path) : title)})` : code.trim()
  const lines = source.split('\n')
  const shown = (lines.length > ECHO_WHOLE_UP_TO ? lines.slice(0, ECHO_LINES_OF_LONGER) : lines).map((line) =>
    printable(line.length > ECHO_LINE_LENGTH ? `${line.slice(0, ECHO_LINE_LENGTH)}…` : line),
  )
  if (shown.length < lines.length) shown.push(`\x1b[90m⋮ ${lines.length - shown.length} more lines\x1b[0m`)
  const note = tool ? `  \x1b[90m# ${printable(tool.note)}\x1b[0m` : ''
  return `\x1b[32m\x1b[1m${prompt}\x1b[0m${shown.join(`\n${' '.repeat(prompt.length)}`)}${note}\n`
}

export function toolOf({ tool }: RunRequest): ToolDeclaration | undefined {
  if (tool && !Object.hasOwn(tools, tool.name)) throw new TrefoilError('failed', `There is no tool “${tool.name}”.`)
  return tool && tools[tool.name as keyof typeof tools]
}

export function runMessage(
  { id, request, resumes, heading }: Run,
  folder: string | null,
  prompt?: string,
): FieldsOf<typeof TO_REPL, 'run'> {
  const { code, line, module, path, scope, title } = request
  const tool = toolOf(request)
  const echo =
    heading === undefined ? echoOf(request, folder, prompt) : heading && `\x1b[90m${printable(heading)}\x1b[0m\n`
  return {
    id,
    module_name: module,
    path: path ?? title,
    // Blank lines in front give every statement its line in the file, on any Julia.
    code: '\n'.repeat(line - 1) + code,
    is_file: scope === 'file',
    is_shown: !endsWithSemicolon(code),
    echo: resumes === undefined ? echo : '',
    resumes,
    tool: tool && { file: tool.file, entry: tool.entry },
  }
}

/** For a REPL with no bridge: clears the line, leaves any mode, and pastes. */
export function pasteOf({ code }: RunRequest): string {
  return CLEAR_PROMPT + bracketedPaste(`${code.trim()}\n`)
}

/** Stands for a command that was typed at the prompt. */
export const typedRequest = (code: string): RunRequest => ({
  ticket: '',
  code,
  path: null,
  title: 'REPL',
  line: 1,
  module: 'Main',
  scope: 'block',
})
