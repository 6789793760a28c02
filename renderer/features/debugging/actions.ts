import type { Resumption } from '@common/features/debugging/contract'
import { pause } from '@common/platform/async'
import { api } from '@renderer/api'
import { openFile } from '@renderer/editor/documents'
import type { OpenEditor } from '@renderer/editor/editors'
import { envelopeNow } from '@renderer/julia/questions/answers'
import { activeRepl, useRepls } from '@renderer/julia/repls/repls'
import { outlineOf } from '@renderer/julia/runs/analysis'
import { planRun } from '@renderer/julia/runs/plan'
import { runFromEditor } from '@renderer/julia/runs/runner'
import { askFields, askText } from '@renderer/workbench/dialogs'
import { dismiss, notify } from '@renderer/workbench/notifications'
import { linkAndSend } from './link'
import { addBreakpoint, breakpointAt, updateBreakpoint, useDebugged, useDebugging } from './store'

const PAUSE_PATIENCE_MS = 2000
const MAX_LENGTH = 2000
const tooLong = (text: string): string | undefined =>
  text.length > MAX_LENGTH ? `Use at most ${MAX_LENGTH} characters.` : undefined

export async function resume(how: Resumption): Promise<void> {
  const repl = activeRepl()
  if (!repl?.suspended || useDebugged.getState().resumed === repl.id) return
  useDebugged.setState({ resumed: repl.id })
  await linkAndSend().finally(() => api.repl.resume({ id: repl.id, how }))
}

/** Code with no probes runs on, which would look as if the button did nothing. */
export async function pauseJulia(): Promise<void> {
  const asked = activeRepl()
  if (!asked) return
  await api.debugging.pause(asked.id)
  const isRunningOn = (): boolean =>
    useRepls
      .getState()
      .repls.some(({ id, state, commands }) => id === asked.id && state === 'busy' && commands === asked.commands)
  await pause(PAUSE_PATIENCE_MS)
  if (!isRunningOn()) return
  const interrupt = { label: 'Interrupt', run: () => api.repl.interrupt({ id: asked.id, force: false }) }
  const notice = notify('info', 'Julia will pause when it reaches a function that has a breakpoint, or leads to one.', [
    interrupt,
  ])
  const stopWatching = useRepls.subscribe(() => void (isRunningOn() || (dismiss(notice), stopWatching())))
}

export function runToCursor({ editor, document }: OpenEditor): Promise<void> {
  addBreakpoint({ path: document.key, line: editor.getPosition()?.lineNumber ?? 1, temporary: true })
  return resume('continue')
}

export async function debugBlock(open: OpenEditor): Promise<void> {
  const { editor, document } = open
  const { model, key } = document
  const [text, selection] = [model.getValue(), editor.getSelection()]
  if (!selection) return
  const start = model.getOffsetAt(selection.getStartPosition())
  const end = model.getOffsetAt(selection.getEndPosition())
  const [first] = planRun('block', text, await outlineOf(document, text), { start, end }).blocks
  const code = first && first.start + Math.max(0, text.slice(first.start, first.end).search(/^[ \t]*[^\s#]/m))
  if (code !== undefined) addBreakpoint({ path: key, line: model.getPositionAt(code).lineNumber, temporary: true })
  await runFromEditor(open, 'block', false)
}

export function runAgainToError(again: () => unknown): unknown {
  useDebugging.setState(({ stopsOnErrors }) => ({ stopsOnErrors: stopsOnErrors || 'once' }))
  return again()
}

export async function editBreakpoint(path: string, line: number): Promise<void> {
  const existing = breakpointAt(path, line)
  const answers = await askFields({
    title: `Breakpoint on Line ${line}`,
    message: 'With a message, it prints and does not stop. Write $x in the message for the value of x.',
    confirm: 'Set Breakpoint',
    fields: {
      condition: { label: 'Stop only if', initial: existing?.condition, optional: true, check: tooLong },
      count: {
        label: 'From pass number',
        initial: existing?.count?.toString(),
        optional: true,
        check: (text) => (/^[1-9]\d{0,14}$/.test(text) ? undefined : 'Enter a whole number from 1.'),
      },
      message: { label: 'Message', initial: existing?.message, optional: true, check: tooLong },
    },
  })
  if (!answers) return
  const settings = {
    condition: answers.condition || undefined,
    count: Number(answers.count) || undefined,
    message: answers.message || undefined,
  }
  if (existing) updateBreakpoint(existing.id, settings)
  else addBreakpoint({ path, line, ...settings })
  await linkAndSend()
}

export async function addWatch(): Promise<void> {
  const code = await askText({ title: 'Add Watch', label: 'Julia code', confirm: 'Add Watch', check: tooLong })
  if (code) useDebugging.setState(({ watches }) => ({ watches: [...new Set([...watches, code])] }))
}

export const removeWatch = (code: string): void =>
  useDebugging.setState(({ watches }) => ({ watches: watches.filter((other) => other !== code) }))

export async function chooseFrame(index: number, focus: boolean): Promise<void> {
  const { stop } = useDebugged.getState()
  const frame = stop?.frames[index]
  if (!stop || !frame) return
  useDebugged.setState({ stop: { ...stop, chosen: index } })
  await Promise.all([api.debugging.chooseFrame({ ...envelopeNow(), index }), openFile(frame, { focus })])
}
