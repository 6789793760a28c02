import type { FileContext } from '@common/julia/contract/julia'
import type { RunOutcome, RunRequest } from '@common/julia/contract/repl'
import type { Block, Statement } from '@common/julia/syntax/blocks'
import { juliaString } from '@common/julia/syntax/literal'
import { Sequence } from '@common/platform/async'
import { Emitter } from '@common/platform/emitter'
import { codeOf } from '@common/platform/errors'
import { baseName } from '@common/platform/paths'
import { api } from '@renderer/api'
import { openDocuments } from '@renderer/editor/documents'
import type { OpenEditor } from '@renderer/editor/editors'
import { monaco } from '@renderer/editor/monaco'
import type { TextDocument } from '@renderer/editor/text-document'
import {
  attempt,
  dismiss,
  dismissWhen,
  notify,
  type Action,
  type Notification,
} from '@renderer/workbench/notifications'
import { revealView } from '@renderer/workbench/views'
import { screens, targetRepl, useRepls } from '../repls/repls'
import { contextOf, moduleFor, outlineOf, overrideModule, useModuleOverrides } from './analysis'
import { planRun, type Unit } from './plan'
import { askToRepeat } from './repeating'
import { resultsOf } from './results'
import { describeHeld, isHeld, type Tool } from './tool'

/** A document as it was when the key was pressed. */
interface Snapshot {
  document: TextDocument
  text: string
  outline: Statement[]
  context: FileContext
}

export const runFailed = new Emitter<{ repl: number; message: string }>()

/** Finding a block takes a moment, and presses must reach Julia in their order. */
const presses = new Sequence()
let lastTicket = 0
const newTicket = (): string => `${performance.timeOrigin}-${++lastTicket}`

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length
const lineStart = (text: string, offset: number): number => (offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1)

function errorLine(outcome: RunOutcome & { kind: 'error' }, source: string, fallback: number): number {
  return (
    outcome.frames.find(({ file, line }) => file === source && line > 0)?.line ??
    (outcome.file === source ? outcome.line : fallback)
  )
}

/** How to load the module that a block needs: its package, its own definition, or the file that holds it. */
function loaderFor(snapshot: Snapshot, block: Block, id: number): Action | undefined {
  const { document, outline, context } = snapshot
  const inMain = (code: string) => () =>
    api.repl.run({
      id,
      request: { ticket: newTicket(), code, path: null, title: 'REPL', line: 1, module: 'Main', scope: 'block' },
    })
  if (context.packageName) return { label: `Load ${context.packageName}`, run: inMain(`using ${context.packageName}`) }
  if (context.root !== document.key)
    return { label: `Run ${baseName(context.root)}`, run: inMain(`include(${juliaString(context.root)})`) }
  const outermost = outline.find(({ module, start, end }) => module && start <= block.start && block.end <= end)
  return (
    outermost && {
      label: `Load ${outermost.module?.name}`,
      run: () => send(snapshot, { ...outermost, modules: [] }, id, { scope: 'block' }),
    }
  )
}

/** What must be done before editor code runs. */
export const beforeRunning = new Set<() => Promise<unknown>>()
const prepareToRun = (): Promise<unknown> => Promise.all([...beforeRunning].map((prepare) => prepare()))

/** By module. */
const offersToLoad = new Map<string, Notification>()

function offerToLoad(snapshot: Snapshot, block: Block, id: number, module: string, again: () => unknown): void {
  const loader = snapshot.document.key in useModuleOverrides.getState() ? undefined : loaderFor(snapshot, block, id)
  const loadThenRun = async (): Promise<unknown> => ((await loader?.run()) as RunOutcome).kind === 'value' && again()
  const runInMain = (): unknown => {
    overrideModule(snapshot.document, 'Main')
    return again()
  }
  const actions = [
    ...(loader ? [{ label: loader.label, run: loadThenRun }] : []),
    { label: 'Run in Main', run: runInMain },
  ]
  offersToLoad.set(
    module,
    notify('warning', `This code belongs to the module ${module}, which this REPL has not loaded.`, actions),
  )
}

/** Hands a run's report to its tool, and returns what is to stand beside the code. */
function reportOn(tool: Tool, repl: number, request: RunRequest, outcome: RunOutcome): RunOutcome {
  const report = outcome.kind === 'value' ? outcome.report : undefined
  if (!isHeld(report)) {
    attempt(() => tool.finished({ repl, request, report }))
    return report ? { kind: 'value', text: tool.describe(report) } : outcome
  }
  attempt(() => tool.repeating?.held?.({ repl, request, report }))
  attempt(() => askToRepeat(tool, { repl, request, report }, (open) => runFromEditor(open, 'block', false, tool)))
  return { kind: 'value', text: describeHeld(report) }
}

async function send(
  snapshot: Snapshot,
  block: Block,
  id: number,
  options: Pick<RunRequest, 'scope' | 'batch'> & { tool?: Tool },
): Promise<RunOutcome> {
  const { document, text, context } = snapshot
  const { model, path, title } = document
  if (model.isDisposed()) return { kind: 'cancelled', reason: 'The file was closed' }
  const ticket = newTicket()
  const line = lineAt(text, block.start)
  const module = moduleFor(document, context, block.modules)
  const results = resultsOf(document)
  const lineEnd = text.indexOf('\n', block.end)
  const lines = text.slice(lineStart(text, block.start), lineEnd < 0 ? undefined : lineEnd)
  results.add(
    ticket,
    monaco.Range.fromPositions(model.getPositionAt(block.start), model.getPositionAt(block.end)),
    lines,
  )

  const stopListening = api.repl.on(
    'runStarted',
    (started) => started === ticket && results.update(ticket, { status: { kind: 'running' } }),
  )
  const { tool } = options
  const code = text.slice(block.start, block.end)
  const request = {
    ticket,
    code,
    path,
    title,
    line,
    module,
    ...options,
    tool: tool && { name: tool.name, note: tool.note },
  }
  const outcome = await api.repl.run({ id, request }).finally(stopListening)
  const status = tool ? reportOn(tool, id, request, outcome) : outcome

  const origin = { id, launch: useRepls.getState().repls.find((repl) => repl.id === id)?.launch ?? 0 }
  const again = (): Promise<RunOutcome> => prepareToRun().then(() => send(snapshot, block, id, options))
  const failedAt =
    status.kind === 'error' ? errorLine(status, path ?? title, lineAt(text, block.errorAt ?? block.start)) : undefined
  if (status.kind === 'pasted') results.remove((result) => result.ticket === ticket)
  else
    results.update(
      ticket,
      { status, origin, again, expanded: status.kind === 'error' },
      failedAt === undefined ? undefined : failedAt - line,
    )
  if (status.kind === 'error') runFailed.emit({ repl: id, message: status.message })
  const offer = offersToLoad.get(module)
  if (offer && status.kind !== 'cancelled') dismiss(offer)
  if (status.kind === 'no-module') offerToLoad(snapshot, block, id, module, again)
  return status
}

/** Where the last press moved the cursor, for presses made before it got there. */
let lastMove: { text: string; to: number; at: number } | undefined

export function runFromEditor(
  { editor, document }: OpenEditor,
  unit: Unit,
  moveOn: boolean,
  tool?: Tool,
): Promise<void> {
  const { model } = document
  const text = model.getValue()
  const range = editor.getSelection() ?? new monaco.Selection(1, 1, 1, 1)
  const pressed = { start: model.getOffsetAt(range.getStartPosition()), end: model.getOffsetAt(range.getEndPosition()) }
  const pressedAt = performance.now()
  const version = model.getVersionId()
  revealView('REPL')

  return presses.add(async () => {
    // A file or a selection can run without an outline, as it must when the file is too large for one.
    const needsOutline = unit === 'cell' || (unit !== 'file' && range.isEmpty())
    const outlined =
      unit === 'file'
        ? []
        : outlineOf(document, text).catch((error: unknown) => (needsOutline ? Promise.reject(error as Error) : []))
    // Revise must find what was saved just before.
    const saved = Promise.all([...openDocuments().map((each) => each.settled()), prepareToRun()])
    const prepared = await Promise.all([targetRepl(), outlined, contextOf(document), saved]).catch((error: unknown) => {
      if (codeOf(error) !== 'no-julia') throw error
      const notice = notify(
        'warning',
        'Julia was not found, so the code did not run. The REPL view can locate or install it.',
      )
      dismissWhen(notice, useRepls, ({ repls }) => repls.some(({ state }) => state === 'idle'))
    })
    if (!prepared) return
    const [id, outline, context] = prepared

    const overtaken = lastMove && lastMove.at > pressedAt && lastMove.text === text ? lastMove.to : undefined
    const { blocks, next } = planRun(
      unit,
      text,
      outline,
      overtaken === undefined ? pressed : { start: overtaken, end: overtaken },
    )
    const batch = newTicket()
    for (const block of blocks)
      attempt(() =>
        send({ document, text, outline, context }, block, id, {
          scope: unit === 'file' ? 'file' : 'block',
          batch,
          tool,
        }),
      )
    if (blocks.length > 0) screens.get(id)?.terminal.scrollToBottom()
    else if (!moveOn)
      notify(
        'info',
        `There is no code to run ${unit === 'cell' || unit === 'file' ? `in this ${unit}` : 'on this line'}.`,
      )

    if (!moveOn || editor.getModel() !== model || model.getVersionId() !== version) return
    lastMove = { text, to: next, at: performance.now() }
    editor.setPosition(model.getPositionAt(next))
    editor.revealPositionInCenterIfOutsideViewport(model.getPositionAt(next))
  })
}
