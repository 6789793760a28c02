import './search.css'
import { useMemo, useState, type ReactElement } from 'react'
import type { FileHits } from '@common/features/code-help'
import type { Cause } from '@common/platform/change-causes'
import { applyEdits, editsFor } from '@common/platform/edits'
import { counted } from '@common/platform/format'
import type { Hit } from '@common/platform/lines'
import { filesChanged } from '@renderer/editor/documents'
import { Banner } from '@renderer/ui/Banner'
import { Button } from '@renderer/ui/Button'
import { Modal } from '@renderer/ui/Modal'
import { VirtualList } from '@renderer/ui/VirtualList'
import { notify } from '@renderer/workbench/notifications'
import { showOverlay } from '@renderer/workbench/overlay'
import { failureIn, FileChanger, fileNow } from '../timeline/change-files'
import { announceChange } from '../timeline/undo-change'
import { countOf, FileLabel, HitLine, rowsOf } from './rows'

interface Proposal {
  title: string
  verb: string
  cause: Cause
  files: FileHits[]
  warnings: string[]
}

const MAX_LIST_HEIGHT = 360

function Preview({
  title,
  verb,
  files,
  warnings,
  close,
}: Proposal & { close(chosen: FileHits[] | null): void }): ReactElement {
  const rows = useMemo(() => rowsOf(files), [files])
  const [skipped, setSkipped] = useState<ReadonlySet<Hit>>(new Set())
  const chosen = files
    .map(({ path, hits }) => ({ path, hits: hits.filter((hit) => !skipped.has(hit)) }))
    .filter(({ hits }) => hits.length > 0)

  function setKept(hits: Hit[], kept: boolean): void {
    const next = new Set(skipped)
    for (const hit of hits) next[kept ? 'delete' : 'add'](hit)
    setSkipped(next)
  }

  return (
    <Modal title={title} className="dialog edit-preview" onDismiss={() => close(null)}>
      {warnings.map((warning) => (
        <Banner key={warning} tone="warning">
          {warning}
        </Banner>
      ))}
      <div className="edit-list" style={{ height: Math.min(MAX_LIST_HEIGHT, 24 * rows.length + 2) }}>
        <VirtualList items={rows} estimate={24} role="group" aria-label="Changes">
          {({ file, hit }) => (
            <label className="place-row list-row" style={{ paddingLeft: hit ? 26 : 6 }}>
              <input
                type="checkbox"
                checked={(hit ? [hit] : file.hits).some((each) => !skipped.has(each))}
                onChange={({ target }) => setKept(hit ? [hit] : file.hits, target.checked)}
              />
              {hit && <small className="muted hit-number">{hit.line}</small>}
              {hit ? <HitLine hit={hit} leadLength={41} withReplacement /> : <FileLabel file={file} />}
            </label>
          )}
        </VirtualList>
      </div>
      <div className="actions">
        <span className="muted spacer" role="status">
          {counted(countOf(chosen), 'change')} in {counted(chosen.length, 'file')}
        </span>
        <Button onClick={() => close(null)}>Cancel</Button>
        <Button variant="primary" autoFocus disabled={chosen.length === 0} onClick={() => close(chosen)}>
          {verb}
        </Button>
      </div>
    </Modal>
  )
}

/** Shows hits with their replacements, and makes those that the user keeps. A file that cannot take them is left as it is. */
export async function previewEdits(proposal: Proposal): Promise<void> {
  const chosen = await showOverlay<FileHits[] | null>((close) => <Preview {...proposal} close={close} />)
  const changer = new FileChanger(proposal.title, proposal.cause)
  const [changed, failures] = [[] as FileHits[], [] as string[]]
  for (const file of chosen ?? []) {
    try {
      const now = await fileNow(file.path)
      const edits = editsFor(now.text ?? '', file.hits)
      await changer.change(now, applyEdits(now.text ?? '', edits).text, edits)
      changed.push(file)
    } catch (error) {
      failures.push(failureIn(file.path, error))
    }
  }
  filesChanged.emit()
  if (failures.length > 0) notify('error', `Left unchanged: ${failures.join(' ')}`)
  const message = `Made ${counted(countOf(changed), 'change')} in ${counted(changed.length, 'file')}.`
  if (changed.length > 0) announceChange(changer.id, message)
}
