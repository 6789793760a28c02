// Shows changes to whole files, makes them, and offers to take them back.
import type { ReactNode } from 'react'
import type { FileChange } from '@common/file-change'
import { api } from '../api'
import { filesChanged, followDeletion } from '../editor/documents'
import { Button } from '../ui/Button'
import { Modal } from '../ui/Modal'
import { TextDiff } from '../ui/TextDiff'
import { notify } from '../workbench/notifications'
import { showOverlay } from '../workbench/overlay'
import { displayPath } from '../workbench/workspace'

type Step = Omit<FileChange, 'after'> & { after: string | null }

/** Nothing is written unless every file is still as it was shown. */
async function write(steps: Step[]): Promise<void> {
  const files = await Promise.all(steps.map(({ path }) => api.files.read({ path }).catch(() => null)))
  const moved = steps.find(({ before }, index) => (files[index]?.text ?? null) !== before || files[index]?.readOnly)
  if (moved)
    throw new Error(`${displayPath(moved.path)} has changed meanwhile or is read-only, so nothing was written.`)
  try {
    for (const [index, { path, after: text }] of steps.entries()) {
      if (text === null) await api.files.deletePermanently(path).then(() => followDeletion(path))
      else {
        if (!files[index]) await api.files.create({ path, isFolder: false })
        const { format, revision } = files[index] ?? (await api.files.read({ path }))
        await api.files.save({ path, text, format, revision })
      }
    }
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
  changes: FileChange[]
}

/** Says whether they were made. */
export async function previewChanges({ title, message, confirm, done, changes }: Proposal): Promise<boolean> {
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
  await write(ordered)
  const undo = (): Promise<void> =>
    write(ordered.toReversed().map(({ path, before, after }) => ({ path, before: after, after: before })))
  notify('good', done, [{ label: 'Undo', run: undo }])
  return true
}
