// Asks before closing, stopping or restarting, but only if that would lose something.
import type { ReactElement } from 'react'
import { within } from '@common/platform/async'
import type { ClosingPurpose } from '@common/platform/contract/desktop'
import { api } from '@renderer/api'
import { Button } from '@renderer/ui/Button'
import { Modal } from '@renderer/ui/Modal'
import { storeEverything } from './lifecycle'
import { logged } from './log'
import { attempt } from './notifications'
import { showOverlay } from './overlay'

/** Text whose backup has not been written by then counts as having none. */
const STORING_PATIENCE_MS = 5000

const pageHolds: (() => string[])[] = []

/** `reasons` says, a sentence each, what leaving the page would lose just now. Services have main/platform/window/holds.ts. */
export const holdClosing = (reasons: () => string[]): void => void pageHolds.push(reasons)

export const pageReasons = (): string[] => pageHolds.flatMap((reasons) => reasons())

const Reasons = ({ reasons }: { reasons: string[] }): ReactElement => (
  <ul className="reasons" tabIndex={reasons.length > 6 ? 0 : undefined}>
    {reasons.map((reason, index) => (
      <li key={index}>{reason}</li>
    ))}
  </ul>
)

interface Ending {
  title: string
  /** Such as "Stop". */
  verb: string
}

async function confirm({ title, verb }: Ending, reasons: string[]): Promise<boolean> {
  if (reasons.length === 0) return true
  return showOverlay<boolean>((close) => (
    <Modal title={title} onDismiss={() => close(false)}>
      <Reasons reasons={reasons} />
      <div className="actions">
        <Button autoFocus onClick={() => close(false)}>
          Cancel
        </Button>
        <Button variant="danger" onClick={() => close(true)}>
          {verb} Anyway
        </Button>
      </div>
    </Modal>
  ))
}

/** For one part of the window, named through common/platform/scopes.ts. */
export const mayEnd = async (scope: string, ending: Ending): Promise<boolean> =>
  confirm(ending, await api.holds.reasons(scope))

async function afterStoring(): Promise<string[]> {
  await within(STORING_PATIENCE_MS, storeEverything())
  return pageReasons()
}

/** Stores what can be stored, and asks about the rest and about `others`. */
export const mayLeavePage = async (ending: Ending, others: string[] = []): Promise<boolean> =>
  confirm(ending, [...(await afterStoring()), ...others])

export const CLOSING: Ending = { title: 'Close this window?', verb: 'Close' }

async function mayClose(purpose: ClosingPurpose, reasons: string[]): Promise<boolean> {
  if (purpose === 'replacing') return (await afterStoring()).length + reasons.length === 0
  return mayLeavePage(purpose === 'quitting' ? { title: 'Quit Trefoil?', verb: 'Quit' } : CLOSING, reasons)
}

function showStillClosing(reasons: string[]): Promise<void> {
  return showOverlay(() => (
    <Modal title="Waiting to close" onDismiss={() => undefined}>
      <Reasons reasons={reasons} />
      <p className="muted">The window closes once that is over.</p>
      <div className="actions" tabIndex={0}>
        <Button variant="danger" onClick={() => attempt(() => api.holds.kill(undefined))}>
          Kill
        </Button>
      </div>
    </Modal>
  ))
}

export function answerClosings(): void {
  api.desktop.on('mayClose', ({ purpose, reasons }) =>
    attempt(async () => {
      await api.desktop.answerClosing('considering')
      // A question that cannot be shown must not make the window impossible to close.
      const isAllowed = await mayClose(purpose, reasons).catch(
        (error: unknown) => logged('asking')(error) ?? purpose !== 'replacing',
      )
      await api.desktop.answerClosing(isAllowed ? 'yes' : 'no')
    }),
  )
  api.desktop.on('stillClosing', (reasons) => attempt(() => showStillClosing(reasons)))
}
