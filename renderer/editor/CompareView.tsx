import { FileQuestion } from 'lucide-react'
import { useCallback, useEffect, useRef, type ReactElement } from 'react'
import { api } from '../api'
import { Banner } from '../ui/Banner'
import { Button } from '../ui/Button'
import { EmptyState, Loading } from '../ui/EmptyState'
import { useLoaded } from '../ui/use-loaded'
import { attempt } from '../workbench/notifications'
import { Page } from '../workbench/Page'
import { removeTabs, type TabViewProps } from '../workbench/tabs'
import { editorOptions, followSettings } from './appearance'
import { openFile, useDocument } from './documents'
import { monaco } from './monaco'
import { save } from './saving'
import type { TextDocument } from './text-document'

function Difference({ diskText, document }: { diskText: string; document: TextDocument }): ReactElement {
  const host = useRef<HTMLDivElement>(null)
  useEffect(() => {
    const original = monaco.editor.createModel(diskText, document.model.getLanguageId())
    const options = {
      ...editorOptions(),
      ignoreTrimWhitespace: false,
      useInlineViewWhenSpaceIsLimited: false,
      renderOverviewRuler: false,
      renderGutterMenu: false,
    }
    const editor = monaco.editor.createDiffEditor(host.current as HTMLElement, options)
    editor.setModel({ original, modified: document.model })
    editor.revealFirstDiff()
    const stopFollowing = followSettings(editor)
    const closing = document.model.onWillDispose(() => editor.setModel(null))
    return () => {
      closing.dispose()
      stopFollowing()
      editor.setModel(null)
      editor.dispose()
      original.dispose()
    }
  }, [diskText, document])
  return (
    <div className="fill editor-host">
      <div ref={host} />
    </div>
  )
}

export default function CompareView({ tab }: TabViewProps): ReactElement {
  const path = tab.key
  const document = useDocument(path)
  const { value: onDisk, error } = useLoaded(useCallback(() => api.files.read({ path }), [path]))
  if (error || !document) {
    return (
      <EmptyState icon={FileQuestion} title="There is nothing to compare">
        {error ?? 'The file has been closed.'}
      </EmptyState>
    )
  }
  if (!onDisk) return <Loading />

  const resolve = (choose: () => Promise<unknown>): void =>
    attempt(async () => {
      if ((await choose()) === false) return
      await openFile({ path })
      removeTabs((other) => other === tab)
    })
  const actions = (
    <>
      <Button onClick={() => resolve(() => document.revert())}>Use Disk Version</Button>
      <Button variant="primary" onClick={() => resolve(() => save(document, { overwrite: true }))}>
        Keep Mine and Save
      </Button>
    </>
  )
  return (
    <Page tab={tab} label="Comparison" className="column comparison">
      <Banner tone="info" actions={actions}>
        Edit your side to take in what you want from the disk.
      </Banner>
      <div className="compare-labels">
        <span>On disk</span>
        <span>Yours</span>
      </div>
      <Difference key={path} diskText={onDisk.text} document={document} />
    </Page>
  )
}
