import '@renderer/julia/questions/answers.css'
import './profile.css'
import { Flame, Trash2 } from 'lucide-react'
import { useMemo, useState, type ReactElement } from 'react'
import { profileOf, weightOf } from '@common/features/inspecting/profile'
import { describeProfile } from '@common/features/inspecting/reports'
import { formatShare } from '@common/platform/format'
import { IconButton } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { Segments } from '@renderer/ui/Fields'
import { SearchField } from '@renderer/ui/SearchField'
import { KeyHints } from '@renderer/workbench/KeyHints'
import { Page } from '@renderer/workbench/Page'
import type { TabViewProps } from '@renderer/workbench/tabs'
import { FlameGraph } from './FlameGraph'
import { FunctionTable } from './FunctionTable'
import { clearProfile, useProfileRun, type ProfileRun } from './part'
import { MARKS, matcherFor } from './parts'

function Result({ run: { code, report } }: { run: ProfileRun }): ReactElement {
  const profile = useMemo(() => profileOf(report), [report])
  const [form, setForm] = useState<'graph' | 'table'>('graph')
  const [query, setQuery] = useState('')
  const share = (weight: number): string => formatShare(weight / profile.root.total)
  return (
    <>
      <div className="toolbar">
        <Segments label="Form" value={form} options={{ graph: 'Flame Graph', table: 'Table' }} onChange={setForm} />
        <SearchField label="Search functions and files" value={query} onChange={setQuery} />
        <span className="muted spacer" role="status">
          {query.trim() && `${share(weightOf(profile, matcherFor(query)))} matches`}
        </span>
        <IconButton icon={Trash2} label="Clear Profile" onClick={clearProfile} />
      </div>
      <p className="profile-summary">
        <code className="truncate" title={code}>
          {code}
        </code>
        <span className="spacer">{describeProfile(report)}</span>
        {report.tool === 'profile' && (
          <span className="profile-marks">
            {MARKS.map(({ key, name, Icon }) => (
              <span key={key}>
                <Icon data-mark={key} />
                {name} {share(profile.nodes.reduce((sum, node) => sum + node[key], 0))}
              </span>
            ))}
          </span>
        )}
      </p>
      <div className="fill">
        {form === 'graph' ? (
          <FlameGraph profile={profile} query={query} />
        ) : (
          <FunctionTable profile={profile} query={query} />
        )}
      </div>
    </>
  )
}

export default function ProfileView({ tab }: TabViewProps): ReactElement {
  const run = useProfileRun()
  return (
    <Page tab={tab} label="Profile" className="profile column">
      {!run ? (
        <EmptyState icon={Flame} title="No profile yet" actions={<KeyHints commands={['profile.run']} />}>
          Profile a block in the editor to see where its time goes.
        </EmptyState>
      ) : run.report.nodes.length === 0 ? (
        <EmptyState icon={Flame} title={describeProfile(run.report)}>
          {run.report.tool === 'profile' &&
            'The block ended before Julia took a sample. Give it more to do, or repeat it in a loop.'}
        </EmptyState>
      ) : (
        <Result key={run.ticket} run={run} />
      )}
    </Page>
  )
}
