// The window's one operation on an environment, from its start to its preview and its undo.
import { create } from 'zustand'
import type { LoadTime, Operation, OperationOutcome, PackageSpec } from '@common/features/environments/contract'
import { summarise } from '@common/features/environments/diff'
import type { Fix } from '@common/features/environments/model'
import { describeOperation } from '@common/features/environments/specs'
import { throttle } from '@common/platform/async'
import { messageOf } from '@common/platform/errors'
import { api } from '@renderer/api'
import { documentFor, openFile } from '@renderer/editor/documents'
import { ask } from '@renderer/workbench/dialogs'
import { attempt, dismiss, notify, type Notification } from '@renderer/workbench/notifications'
import { goTo, openManager, type Section } from './navigation'
import { refreshEnvironments, refreshList, useEnvironments } from './store'

const MAX_OUTPUT_LENGTH = 200_000
const OUTPUT_DELAY_MS = 50

export interface Change {
  folder: string
  operation: Operation
  output: string
  /** Undefined while it runs. */
  outcome?: OperationOutcome
  /** Where the manager goes back to afterwards. */
  returnTo: Section
}

export const useChange = create<{
  change?: Change
  loadTimes: Record<string, LoadTime[] | undefined>
  registryVersion: number
}>(() => ({ loadTimes: {}, registryVersion: 0 }))

let undoOffer: Notification | undefined

function update(operation: Operation, patch: Partial<Change>): void {
  useChange.setState(({ change }) => (change?.operation === operation ? { change: { ...change, ...patch } } : {}))
}

function leave(): void {
  const { change } = useChange.getState()
  useChange.setState({ change: undefined })
  if (change) goTo(change.folder, { section: change.returnTo })
}

const RETURN_TO: Partial<Record<Operation['kind'], Section>> = {
  edit: 'Project',
  restore: 'History',
  'load-times': 'Load Time',
  'version-manifest': 'Project',
}

export async function perform(folder: string, given: Operation): Promise<void> {
  const { change: other } = useChange.getState()
  if (other && !other.outcome) {
    const title = `“${describeOperation(other.operation).title}” is still running`
    if (
      !(await ask({
        title,
        message: 'One operation runs at a time.',
        answers: ['Stop It and Go On'],
        cancelLabel: 'Let It Finish',
      }))
    )
      return
  }
  if (undoOffer) dismiss(undoOffer)
  // A copy, since its identity tells this run from an earlier one of the same operation.
  const operation = { ...given }
  useChange.setState({ change: { folder, operation, output: '', returnTo: RETURN_TO[operation.kind] ?? 'Packages' } })
  openManager(folder, { section: 'Change' })

  let output = ''
  const showOutput = throttle(OUTPUT_DELAY_MS, () => update(operation, { output }))
  const stopListening = api.environments.on('output', (text) => {
    output = (output + text).slice(-MAX_OUTPUT_LENGTH)
    showOutput()
  })
  const outcome = await api.environments
    .perform({ folder, operation })
    .catch((error: unknown): OperationOutcome => ({ kind: 'failed', message: messageOf(error), conflict: null }))
  stopListening()
  update(operation, { outcome, output })
  // Pkg updates registries on its own as well.
  if (output) useChange.setState(({ registryVersion }) => ({ registryVersion: registryVersion + 1 }))
  if (outcome.kind !== 'done') return
  if (outcome.loadTimes) {
    useChange.setState(({ loadTimes }) => ({ loadTimes: { ...loadTimes, [folder]: outcome.loadTimes } }))
    leave()
  }
  await refreshEnvironments()
}

export const start = (folder: string, operation: Operation): void => attempt(() => perform(folder, operation))

export function startOn(folder: string, verb: (Operation & { kind: 'packages' })['verb'], specs: PackageSpec[]): void {
  start(folder, { kind: 'packages', verb, specs })
}

export function applyFix(folder: string, fix: Fix): void {
  if ('operation' in fix) start(folder, fix.operation)
  else attempt(() => openFile(fix.open))
}

/** Stops the operation, or discards its preview or its report. */
export async function dismissChange(): Promise<void> {
  const { change } = useChange.getState()
  await api.environments.cancel()
  if (change?.outcome) leave()
}

export async function applyChange(): Promise<void> {
  const { change } = useChange.getState()
  if (change?.outcome?.kind !== 'preview') return
  const { folder, operation, outcome } = change
  const projectFile = useEnvironments.getState().byFolder[folder]?.projectFile ?? ''
  if (documentFor(projectFile)?.state.getState().dirty)
    notify('warning', 'The project file is open with unsaved text, which this change does not include.')
  try {
    const point = await api.environments.apply()
    await Promise.all([refreshEnvironments(), refreshList()])
    leave()
    const summary = summarise(outcome.difference.packages)
    undoOffer = notify('good', `${describeOperation(operation).title}: ${summary || 'done'}.`, [
      { label: 'Undo', run: () => undoTo(folder, point) },
    ])
  } catch (error) {
    update(operation, { outcome: { kind: 'failed', message: messageOf(error), conflict: null } })
  }
}

/** The user has just seen this change, so its reverse needs no second look, unless more has happened since. */
async function undoTo(folder: string, point: string): Promise<void> {
  const { entries } = await api.environments.history(folder)
  await perform(folder, { kind: 'restore', point })
  // The user may have let another operation go on instead, whose preview is not this one's to apply.
  const shown = useChange.getState().change?.operation
  if (entries.at(-2)?.id !== point || shown?.kind !== 'restore' || shown.point !== point) return
  useChange.setState(({ change }) => ({ change: change && { ...change, returnTo: 'Packages' } }))
  await applyChange()
}

export async function undoLastChange(folder: string): Promise<void> {
  // A change that has only just been made is the last one too.
  await refreshEnvironments()
  const { undoPoint } = await api.environments.history(folder)
  if (undoPoint) await perform(folder, { kind: 'restore', point: undoPoint })
  else notify('info', 'This environment has no earlier state in its history.')
}
