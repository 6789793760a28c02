// Julia stops before it repeats a block that changes things. This asks the user, and runs the block again.
import type { HeldReport, RunRequest } from '@common/julia/contract/repl'
import { api } from '@renderer/api'
import { activeEditor, type OpenEditor } from '@renderer/editor/editors'
import { monaco } from '@renderer/editor/monaco'
import { ask } from '@renderer/workbench/dialogs'
import { notify } from '@renderer/workbench/notifications'
import { envelopeFor } from '../questions/answers'
import { activeRepl } from '../repls/repls'
import type { Tool, ToolRun } from './tool'

const SHOWN_CODE_LENGTH = 400
const ONCE = 'Run It Once'

type RunBlock = (open: OpenEditor) => Promise<void>

function askAbout({ repeating }: Tool, { code }: RunRequest, { change, hasRun }: HeldReport): Promise<string | null> {
  const { answer: again, consequence } = repeating?.words(hasRun) ?? { answer: 'Repeat It', consequence: '' }
  return ask({
    title: 'Repeat code that changes things?',
    message: `This code ${hasRun ? 'has run once, and ' : ''}${change}. ${consequence}`,
    code: code.length > SHOWN_CODE_LENGTH ? `${code.slice(0, SHOWN_CODE_LENGTH)}\n⋮` : code,
    // Enter must not repeat it.
    answers: hasRun ? ['Leave It at That', again] : [ONCE, again],
  })
}

/** Runs the very code that was asked about, wherever the cursor has gone since. */
async function runAgain(repl: number, { code, path, title, line }: RunRequest, run: RunBlock): Promise<void> {
  const open = activeEditor()
  const isThere = open?.document.path === path && open.document.title === title && activeRepl()?.id === repl
  const model = isThere ? open.document.model : undefined
  const start = model?.getValue().indexOf(code, model.getOffsetAt({ lineNumber: line, column: 1 })) ?? -1
  if (!open || !model || start < 0 || model.getPositionAt(start).lineNumber !== line)
    return void notify('info', 'The code or the REPL has changed meanwhile, so nothing was run.')
  const selections = open.editor.getSelections() ?? []
  open.editor.setSelection(
    monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(start + code.length)),
  )
  const running = run(open)
  open.editor.setSelections(selections)
  return running
}

export async function askToRepeat(
  tool: Tool,
  { repl, request, report }: ToolRun<HeldReport>,
  run: RunBlock,
): Promise<void> {
  const answer = await askAbout(tool, request, report)
  if (answer === null || answer === 'Leave It at That') return
  await api.repl.permit({ ...envelopeFor(repl), calls: answer === ONCE ? 'once' : 'repeat' })
  await runAgain(repl, request, run)
}
