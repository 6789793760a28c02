import './search.css'
import { useMemo, useState, type ReactElement } from 'react'
import { counted } from '@common/format'
import type { FileHits, Hit } from '@common/language/model'
import { Banner } from '../ui/Banner'
import { Button } from '../ui/Button'
import { Modal } from '../ui/Modal'
import { VirtualList } from '../ui/VirtualList'
import { notify } from '../workbench/notifications'
import { showOverlay } from '../workbench/overlay'
import { editFiles, type FileEdits } from './apply'
import { countOf, FileLabel, HitLine, rowsOf } from './rows'

interface Proposal {
  title: string
  verb: string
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

async function editAndReport(files: FileEdits[], undoes: boolean): Promise<void> {
  const { undo, failures } = await editFiles(files)
  if (failures.length > 0) notify('error', `Left unchanged: ${failures.join(' ')}`)
  const count = undo.reduce((sum, { edits }) => sum + edits.length, 0)
  const message = `${undoes ? 'Undid' : 'Made'} ${counted(count, 'change')} in ${counted(undo.length, 'file')}.`
  if (count > 0) notify('good', message, undoes ? [] : [{ label: 'Undo', run: () => editAndReport(undo, true) }])
}

/** Shows hits with their replacements, and makes those that the user keeps. */
export async function previewEdits(proposal: Proposal): Promise<void> {
  const chosen = await showOverlay<FileHits[] | null>((close) => <Preview {...proposal} close={close} />)
  const files = chosen?.map(({ path, hits }) => ({
    path,
    edits: hits.map((hit) => ({ ...hit, before: hit.text, after: hit.replacement ?? '' })),
  }))
  if (files) await editAndReport(files, false)
}
