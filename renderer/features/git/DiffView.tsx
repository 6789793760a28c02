import './git.css'
import { FileQuestion } from 'lucide-react'
import { useCallback, useState, type ReactElement } from 'react'
import { api } from '@renderer/api'
import { DiffEditor } from '@renderer/editor/DiffEditor'
import { openFile } from '@renderer/editor/documents'
import { DifferenceView } from '@renderer/features/environments'
import { Button } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { Segments } from '@renderer/ui/Fields'
import { useLoaded } from '@renderer/ui/use-loaded'
import { attempt } from '@renderer/workbench/notifications'
import { Page } from '@renderer/workbench/Page'
import { activeTab, removeTabs, type TabViewProps } from '@renderer/workbench/tabs'
import { displayPath } from '@renderer/workbench/workspace'
import { showDiff, stage, unstage } from './actions'
import { diffTarget } from './index'
import { useGit } from './store'

function Diff({ tab }: Pick<TabViewProps, 'tab'>): ReactElement {
  const { path, staged } = diffTarget(tab.key)
  const { status, version } = useGit()
  const change = status?.changes.find((each) => each.path === path && (staged ? each.staged : each.unstaged))
  const from = change?.from
  const { value: diff, error } = useLoaded(
    useCallback(() => (void version, api.git.diff({ path, from, staged })), [path, from, staged, version]),
  )
  const [shown, show] = useState<'packages' | 'text'>('packages')
  async function move(): Promise<void> {
    await (staged ? unstage : stage)(change ? [change] : [])
    // The changes have gone to the other side, and this tab would be empty.
    if (activeTab() === tab) showDiff(path, !staged)
    removeTabs((other) => other === tab)
  }
  return (
    <Page tab={tab} label="Changes" className="column comparison">
      <div className="toolbar">
        <h1 className="truncate">{displayPath(path)}</h1>
        <span className="muted truncate spacer">
          {staged ? 'Staged, against the last commit' : 'Saved, and not yet staged'}
        </span>
        {diff?.packages && (
          <Segments label="Show as" value={shown} options={{ packages: 'Packages', text: 'Text' }} onChange={show} />
        )}
        <Button onClick={() => attempt(() => openFile({ path }))}>Open File</Button>
        {change && <Button onClick={() => attempt(move)}>{staged ? 'Unstage' : 'Stage'}</Button>}
      </div>
      {diff?.packages && shown === 'packages' ? (
        <div className="section-scroll git-packages">
          <DifferenceView difference={diff.packages} />
        </div>
      ) : diff ? (
        <DiffEditor path={path} before={diff.before} after={diff.after} />
      ) : (
        <div className="fill">
          {error ? (
            <EmptyState icon={FileQuestion} title="These changes cannot be shown">
              {error}
            </EmptyState>
          ) : (
            <Loading />
          )}
        </div>
      )}
    </Page>
  )
}

export default function DiffView({ tab }: TabViewProps): ReactElement {
  return <Diff key={tab.key} tab={tab} />
}
