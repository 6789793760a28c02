import type { Change } from '@common/features/files/timeline-contract'
import { withoutStep } from '@common/features/files/undo'
import { counted, formatMoment } from '@common/platform/format'
import { api } from '@renderer/api'
import { filesChanged } from '@renderer/editor/documents'
import { ask } from '@renderer/workbench/dialogs'
import { dismiss, notify, type Notification } from '@renderer/workbench/notifications'
import { displayPath } from '@renderer/workbench/workspace'
import { failureIn, fileNow, rewrite, type FileNow } from './change-files'

const offers = new Map<string, Notification>()

/** Says that a change was made, and offers the way back. */
export function announceChange(id: string, message: string): void {
  offers.set(id, notify('good', message, [{ label: 'Undo', run: () => undoChange(id) }]))
}

interface Plan {
  undoable: { now: FileNow; text: string | null }[]
  /** Edited since in the same lines, or out of reach. */
  blocked: string[]
}

async function planUndo({ steps }: Change): Promise<Plan> {
  const plan: Plan = { undoable: [], blocked: [] }
  for (const step of steps.toReversed()) {
    const now = await fileNow(step.path).catch(() => undefined)
    const text = now && withoutStep(now.text, step)
    if (now && text === now.text) continue
    if (!now || text === undefined || now.readOnly) plan.blocked.push(step.path)
    else plan.undoable.push({ now, text })
  }
  return plan
}

async function isConfirmed({ title, time }: Change, { undoable, blocked }: Plan): Promise<boolean> {
  const when = `This was done on ${formatMoment(time)}.`
  const paths = blocked.length > 0 ? blocked : undoable.map(({ now }) => now.path)
  const message =
    blocked.length > 0
      ? `${when} The files below have changed since, or cannot be written, so they would stay as they are. Each one’s Timeline has its earlier versions.`
      : `${when} These files go back, and later edits elsewhere in them stay.`
  const answer =
    blocked.length === 0
      ? 'Undo'
      : undoable.length > 0
        ? `Undo in ${counted(undoable.length, 'Other File')}`
        : 'Skip This Change'
  const code = paths.map(displayPath).join('\n')
  return (await ask({ title: `Undo: ${title}`, message, code, answers: [answer] })) !== null
}

/** With no id, the latest change, which is shown first since it may be days old. */
export async function undoChange(id?: string): Promise<void> {
  const change = await api.timeline.change(id)
  if (!change) return void notify('info', 'There is no change to files that could be undone.')
  const plan = await planUndo(change)
  const isIdle = plan.undoable.length + plan.blocked.length === 0
  if (!isIdle && (id === undefined || plan.blocked.length > 0) && !(await isConfirmed(change, plan))) return
  const failures: string[] = []
  for (const { now, text } of plan.undoable)
    await rewrite(now, text, 'undo').catch((error: unknown) => failures.push(failureIn(now.path, error)))
  filesChanged.emit()
  if (failures.length > 0) return void notify('error', `Not undone: ${failures.join(' ')} Undo again to finish.`)
  await api.timeline.forgetChange(change.id)
  const offer = offers.get(change.id)
  if (offer) dismiss(offer)
  if (isIdle && id === undefined) return undoChange()
  if (isIdle) notify('info', 'Those files are as they were before already.')
  else if (plan.undoable.length > 0) notify('good', `Undid the change in ${counted(plan.undoable.length, 'file')}.`)
}
