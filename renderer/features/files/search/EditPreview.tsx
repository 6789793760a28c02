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
import { countOf, FileLabel, HitLine, isDoubtful, narrowedTo, rowsOf, type HitRow } from './rows'

interface Proposal {
  title: string
  verb: string
  cause: Cause
  files: FileHits[]
  warnings: string[]
}

const MAX_LIST_HEIGHT = 360

/** Its box stands for all its `hits`. */
type Row = Partial<HitRow> & { hits: Hit[]; heading?: string }

/** The doubtful hits come first, since they need a decision. */
function previewRows(files: FileHits[]): Row[] {
  const rowsFor = (group: FileHits[]): Row[] =>
    rowsOf(group).map((row) => ({ ...row, hits: row.hit ? [row.hit] : row.file.hits }))
  const section = (heading: string, group: FileHits[]): Row[] =>
    group.length > 0 ? [{ heading, hits: group.flatMap(({ hits }) => hits) }, ...rowsFor(group)] : []
  const doubtful = section('Doubtful', narrowedTo(files, isDoubtful))
  return doubtful.length > 0
    ? [
        ...doubtful,
        ...section(
          'Certain',
          narrowedTo(files, (hit) => !isDoubtful(hit)),
        ),
      ]
    : rowsFor(files)
}

function Preview({
  title,
  verb,
  files,
  warnings,
  close,
}: Proposal & { close(chosen: FileHits[] | null): void }): ReactElement {
  const [rows, doubtful] = useMemo(
    () => [previewRows(files), files.flatMap(({ hits }) => hits.filter(isDoubtful))],
    [files],
  )
  const [skipped, setSkipped] = useState<ReadonlySet<Hit>>(() => new Set(doubtful))
  const chosen = narrowedTo(files, (hit) => !skipped.has(hit))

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
          {({ hits, heading, file, hit }) => (
            <label
              className="place-row list-row"
              style={{ paddingLeft: (hit ? 26 : 6) + (file && doubtful.length > 0 ? 20 : 0) }}
            >
              <input
                type="checkbox"
                checked={hits.some((each) => !skipped.has(each))}
                ref={(box) => void (box && (box.indeterminate = box.checked && hits.some((each) => skipped.has(each))))}
                onChange={({ target }) => setKept(hits, target.checked)}
              />
              {heading && <b>{heading}</b>}
              {hit && <small className="muted hit-number">{hit.line}</small>}
              {hit ? (
                <HitLine hit={hit} leadLength={hit.doubt ? 24 : 41} withReplacement />
              ) : (
                file && <FileLabel file={file} />
              )}
              {hit?.doubt && <small className="muted hit-doubt">{hit.doubt}</small>}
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
