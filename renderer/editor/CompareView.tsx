import { FileQuestion } from 'lucide-react'
import { useCallback, type ReactElement } from 'react'
import { api } from '@renderer/api'
import { Banner } from '@renderer/ui/Banner'
import { Button } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { useLoaded } from '@renderer/ui/use-loaded'
import { attempt } from '@renderer/workbench/notifications'
import { Page } from '@renderer/workbench/Page'
import { removeTabs, type TabViewProps } from '@renderer/workbench/tabs'
import { DiffEditor } from './DiffEditor'
import { openFile, useDocument } from './documents'
import { save } from './saving'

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
      <DiffEditor key={path} path={path} before={onDisk.text} after={document.model} />
    </Page>
  )
}
