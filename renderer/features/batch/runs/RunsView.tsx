import './runs.css'
import { Copy, ListVideo, Play, Plus, SquareTerminal, Trash2 } from 'lucide-react'
import { useEffect, type ReactElement } from 'react'
import type { KeptConfiguration } from '@common/features/batch/scripts-contract'
import { api } from '@renderer/api'
import { Banner } from '@renderer/ui/Banner'
import { Button, IconButton } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { SectionTabs } from '@renderer/ui/SectionTabs'
import { ask } from '@renderer/workbench/dialogs'
import { attempt } from '@renderer/workbench/notifications'
import { Page } from '@renderer/workbench/Page'
import type { TabViewProps } from '@renderer/workbench/tabs'
import { addConfiguration, loadConfigurations, runConfiguration, useRuns, type Section } from '../scripts/store'
import { ConfigurationForm } from './ConfigurationForm'
import { SweepSection } from './SweepSection'

async function remove({ id, name }: KeptConfiguration): Promise<void> {
  const message = 'The results of its sweep go with it. The script stays.'
  if (!(await ask({ title: `Delete “${name}”?`, message, answers: ['Delete'], variant: 'danger' }))) return
  await api.scripts.remove(id)
  await loadConfigurations()
}

function Header({ all, shown }: { all: KeptConfiguration[]; shown: KeptConfiguration }): ReactElement {
  const copy = (): Promise<void> =>
    addConfiguration({ ...shown, id: crypto.randomUUID(), name: `${shown.name} (copy)` })
  return (
    <header className="wide-header runs-header">
      <select
        className="field"
        aria-label="Configuration"
        value={shown.id}
        onChange={({ target }) => useRuns.setState({ selectedId: target.value })}
      >
        {all.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <IconButton icon={Plus} label="New Configuration" onClick={() => attempt(() => addConfiguration())} />
      <IconButton icon={Copy} label="Duplicate" onClick={() => attempt(copy)} />
      <IconButton icon={Trash2} label="Delete Configuration" onClick={() => attempt(() => remove(shown))} />
      <span className="spacer" />
      <Button icon={SquareTerminal} onClick={() => attempt(() => runConfiguration(shown, 'repl'))}>
        Run in REPL
      </Button>
      <Button icon={Play} variant="primary" onClick={() => attempt(() => runConfiguration(shown, 'process'))}>
        Run
      </Button>
    </header>
  )
}

export default function RunsView({ tab }: TabViewProps): ReactElement {
  const { all, problem, selectedId, section } = useRuns()
  useEffect(() => attempt(loadConfigurations), [])
  const shown = all?.find(({ id }) => id === selectedId) ?? all?.[0]
  const add = (
    <Button variant="primary" onClick={() => attempt(() => addConfiguration())}>
      New Configuration
    </Button>
  )
  return (
    <Page tab={tab} label="Run Configurations" className="column wide-view">
      {problem && <Banner tone="warning">{problem}</Banner>}
      {all && shown ? (
        <>
          <Header all={all} shown={shown} />
          <SectionTabs<Section>
            label="Sections"
            names={['Run', 'Sweep']}
            selected={section}
            onSelect={(next) => useRuns.setState({ section: next })}
          >
            {section === 'Run' ? (
              <ConfigurationForm key={shown.id} configuration={shown} />
            ) : (
              <SweepSection key={shown.id} configuration={shown} />
            )}
          </SectionTabs>
        </>
      ) : (
        <div className="fill">
          {all ? (
            <EmptyState icon={ListVideo} title="No run configurations" actions={add}>
              A configuration runs a script with arguments and variables, once or for every combination of some
              parameters.
            </EmptyState>
          ) : (
            <Loading />
          )}
        </div>
      )}
    </Page>
  )
}
