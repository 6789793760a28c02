// Julia stops before it repeats a block that changes things. This asks the user, and runs the block again.
import type { RunRequest } from '@common/contract/repl'
import type { HeldReport } from '@common/inspect/model'
import { api } from '../api'
import { activeEditor } from '../editor/editors'
import { monaco } from '../editor/monaco'
import { envelopeFor } from '../inspect/answers'
import { activeRepl } from '../repl/repls'
import { runFromEditor } from '../run/runner'
import { ask } from '../workbench/dialogs'
import { notify } from '../workbench/notifications'

const SHOWN_CODE_LENGTH = 400
const ONCE = 'Run It Once'

function askAbout({ code, tool }: RunRequest, { change, hasRun }: HeldReport): Promise<string | null> {
  const [again, consequence] =
    tool === 'time'
      ? ['Repeat It', 'Time It would call it again and again for a second, perhaps millions of times.']
      : hasRun
        ? ['Run It Twice More', 'A profile of allocations runs it twice: to count them, and to record them.']
        : ['Run It Twice', 'A profile of allocations runs it twice. In one run, it records one allocation in 100.']
  return ask({
    title: 'Repeat code that changes things?',
    message: `This code ${hasRun ? 'has run once, and ' : ''}${change}. ${consequence}`,
    code: code.length > SHOWN_CODE_LENGTH ? `${code.slice(0, SHOWN_CODE_LENGTH)}\n⋮` : code,
    // Enter must not repeat it.
    answers: hasRun ? ['Leave It at That', again] : [ONCE, again],
  })
}

/** Runs the very code that was asked about, wherever the cursor has gone since. */
async function runAgain(repl: number, { code, path, title, line, tool }: RunRequest): Promise<void> {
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
  const running = runFromEditor(open, 'block', false, tool)
  open.editor.setSelections(selections)
  return running
}

export async function askToRepeat(repl: number, request: RunRequest, report: HeldReport): Promise<void> {
  const answer = await askAbout(request, report)
  if (answer === null || answer === 'Leave It at That') return
  await api.inspect.permit({ ...envelopeFor(repl), calls: answer === ONCE ? 'once' : 'repeat' })
  await runAgain(repl, request)
}
