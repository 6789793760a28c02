// Shows changes to whole files, makes them, and offers to take them back.
import type { ReactNode } from 'react'
import type { Cause } from '@common/platform/change-causes'
import type { FileChange } from '@common/platform/file-change'
import { filesChanged } from '@renderer/editor/documents'
import { Button } from '@renderer/ui/Button'
import { Modal } from '@renderer/ui/Modal'
import { TextDiff } from '@renderer/ui/TextDiff'
import { showOverlay } from '@renderer/workbench/overlay'
import { displayPath } from '@renderer/workbench/workspace'
import { failureIn, FileChanger, fileNow } from '../timeline/change-files'
import { announceChange } from '../timeline/undo-change'

/** Nothing is written unless every file is still as it was shown. */
async function write(changes: FileChange[], changer: FileChanger): Promise<void> {
  const steps = await Promise.all(changes.map(async (change) => ({ ...change, now: await fileNow(change.path) })))
  const moved = steps.find(({ before, now }) => now.text !== before || now.readOnly)
  if (moved)
    throw new Error(`${displayPath(moved.path)} has changed meanwhile or is read-only, so nothing was written.`)
  try {
    for (const { now, after } of steps)
      await changer.change(now, after).catch((error: unknown) => {
        throw new Error(
          `${failureIn(now.path, error)} Edit › Undo Last Change to Files takes back what was written before it.`,
        )
      })
  } finally {
    filesChanged.emit()
  }
}

interface Proposal {
  title: string
  message: ReactNode
  confirm: string
  /** Said afterwards. */
  done: string
  cause?: Cause
  changes: FileChange[]
}

/** Says whether they were made. */
export async function previewChanges({
  title,
  message,
  confirm,
  done,
  cause = 'conversion',
  changes,
}: Proposal): Promise<boolean> {
  const isWanted = await showOverlay<boolean>((close) => (
    <Modal title={title} className="dialog wide-dialog" onDismiss={() => close(false)}>
      <p className="muted">{message}</p>
      <div className="dialog-scroll" tabIndex={0} role="group" aria-label="Changes">
        {changes.map(({ path, before, after }) => (
          <section key={path}>
            <h3>
              {displayPath(path)}{' '}
              {before === null && (
                <span className="badge" data-tone="good">
                  new
                </span>
              )}
            </h3>
            <TextDiff before={before ?? ''} after={after} />
          </section>
        ))}
      </div>
      <div className="actions">
        <Button onClick={() => close(false)}>Cancel</Button>
        <Button variant="primary" onClick={() => close(true)}>
          {confirm}
        </Button>
      </div>
    </Modal>
  ))
  if (!isWanted) return false
  // New files first: code that moves must be in its new place before it leaves the old.
  const ordered = changes.toSorted((a, b) => Number(a.before !== null) - Number(b.before !== null))
  const changer = new FileChanger(title.replace(/\?$/, ''), cause)
  await write(ordered, changer)
  announceChange(changer.id, done)
  return true
}
