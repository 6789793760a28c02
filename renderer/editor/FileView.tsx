import './editor.css'
import { Binary, FileQuestion, FileWarning } from 'lucide-react'
import { useEffect, useState, type ReactElement } from 'react'
import { useStore } from 'zustand'
import { shortEncodingLabel } from '@common/platform/encodings'
import { api } from '@renderer/api'
import { Banner } from '@renderer/ui/Banner'
import { Button } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { attempt } from '@renderer/workbench/notifications'
import { Page } from '@renderer/workbench/Page'
import { closeTabs, type TabViewProps } from '@renderer/workbench/tabs'
import { CodeEditor } from './CodeEditor'
import { loadDocument, useDocuments, type Failure } from './documents'
import { editorHeaders } from './editors'
import { reopenWithEncoding } from './formats'
import { compareWithDisk, save } from './saving'
import { TextDocument } from './text-document'

function DiskBanner({ document }: { document: TextDocument }): ReactElement | null {
  const { disk, guessedEncoding, format } = useStore(document.state)
  if (disk === 'missing') {
    return (
      <Banner tone="warning" actions={<Button onClick={() => attempt(() => save(document))}>Save</Button>}>
        {document.title} has been deleted or moved on disk. Save it to keep this text.
      </Banner>
    )
  }
  if (disk === 'changed') {
    const actions = (
      <>
        <Button variant="primary" onClick={() => compareWithDisk(document)}>
          Compare
        </Button>
        <Button onClick={() => attempt(() => document.revert())}>Use Disk Version</Button>
        <Button onClick={() => attempt(() => save(document, { overwrite: true }))}>Keep Mine and Save</Button>
      </>
    )
    return (
      <Banner tone="warning" actions={actions}>
        {document.title} has changed on disk, and differs from the text here.
      </Banner>
    )
  }
  if (!guessedEncoding) return null
  const actions = (
    <>
      <Button onClick={() => attempt(() => reopenWithEncoding(document))}>Choose Encoding…</Button>
      <Button onClick={() => document.state.setState({ guessedEncoding: false })}>Looks Right</Button>
    </>
  )
  return (
    <Banner tone="info" actions={actions}>
      {format.encoding === 'utf-8'
        ? 'Some bytes in this file are not valid UTF-8. They are shown as \ufffd, and saved unchanged.'
        : `This file is not UTF-8. It is shown, and will be saved, as ${shortEncodingLabel(format.encoding)}.`}
    </Banner>
  )
}

function Unopened({ tab, failure: { code, message } }: Pick<TabViewProps, 'tab'> & { failure: Failure }): ReactElement {
  const isMissing = code === 'not-found'
  const actions = (
    <>
      {!isMissing && <Button onClick={() => attempt(() => api.desktop.reveal(tab.key))}>Show in File Manager</Button>}
      <Button onClick={() => attempt(() => closeTabs([tab]))}>Close</Button>
    </>
  )
  return (
    <Page tab={tab} label="File not shown">
      <EmptyState
        icon={code === 'binary' ? Binary : isMissing ? FileQuestion : FileWarning}
        title="This file cannot be shown"
        actions={actions}
      >
        {message}
      </EmptyState>
    </Page>
  )
}

/** A quick load shows nothing at all, rather than a flash. */
const SPINNER_DELAY_MS = 150

function Opening(): ReactElement | null {
  const [isSlow, setSlow] = useState(false)
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), SPINNER_DELAY_MS)
    return () => clearTimeout(timer)
  }, [])
  return isSlow ? <Loading /> : null
}

export function FileView({ tab, groupId }: TabViewProps): ReactElement {
  const entry = useDocuments((all) => all.get(tab.key))
  useEffect(() => void (entry || loadDocument(tab.key)), [entry, tab])
  if (!entry) return <Opening />
  if (!(entry instanceof TextDocument)) return <Unopened tab={tab} failure={entry} />
  return (
    <div className="column">
      <DiskBanner document={entry} />
      <editorHeaders.Render document={entry} groupId={groupId} />
      <CodeEditor tab={tab} groupId={groupId} document={entry} />
    </div>
  )
}
