import './julia-settings.css'
import { useEffect, useState, type ReactElement, type ReactNode } from 'react'
import type { LaunchDescription } from '@common/features/julia-settings/contract'
import { throttle } from '@common/platform/async'
import { api } from '@renderer/api'
import { useEnvironments } from '@renderer/features/environments'
import { restart } from '@renderer/julia/repls/actions'
import { activeRepl, isRunning, useRepls } from '@renderer/julia/repls/repls'
import { Banner } from '@renderer/ui/Banner'
import { Button } from '@renderer/ui/Button'
import { Loading } from '@renderer/ui/EmptyState'
import { Segments } from '@renderer/ui/Fields'
import { JobLog, JobProgress } from '@renderer/ui/Job'
import { SectionTabs } from '@renderer/ui/SectionTabs'
import { ask } from '@renderer/workbench/dialogs'
import { attempt } from '@renderer/workbench/notifications'
import { Page } from '@renderer/workbench/Page'
import type { TabViewProps } from '@renderer/workbench/tabs'
import { workspace } from '@renderer/workbench/workspace'
import { Depots } from './Depots'
import { Julias } from './Julias'
import { LaunchOptions } from './LaunchOptions'
import { LoadPath } from './LoadPath'
import { Overview } from './Overview'
import { Report } from './Report'
import { Modules } from './SiteModules'
import { Startup } from './Startup'
import { refreshAfterChange, refreshLaunch, useLaunch } from './store'

const SECTIONS = {
  Overview,
  'startup.jl': Startup,
  Depots,
  'Load Path': LoadPath,
  Versions: Julias,
  Modules,
  Launch: LaunchOptions,
  Report,
}
type Section = keyof typeof SECTIONS

const REFRESH_DELAY_MS = 100

let lastSection: Section = 'Overview'

async function review({ settings, token }: NonNullable<LaunchDescription['pending']>): Promise<void> {
  const message =
    'They can make Julia run programs and code of the project’s choosing. Approve them only if you trust where the project came from.'
  if (
    !(await ask({
      title: 'Use the project’s settings?',
      message,
      code: JSON.stringify(settings, null, 2),
      answers: ['Approve'],
    }))
  )
    return
  await api.juliaSettings.approve(token)
  await refreshAfterChange()
}

function Notices({ description: { fingerprint, pending } }: { description: LaunchDescription }): ReactElement {
  const repl = useRepls(activeRepl)
  const isBehind =
    repl?.fingerprint !== undefined && isRunning(repl) && fingerprint !== null && repl.fingerprint !== fingerprint
  return (
    <>
      {pending && (
        <Banner tone="warning" actions={<Button onClick={() => attempt(() => review(pending))}>Review…</Button>}>
          This project has settings that are not in force until you approve them.
        </Banner>
      )}
      {isBehind && (
        <Banner
          tone="info"
          actions={
            <Button variant="primary" onClick={() => attempt(() => restart(repl))}>
              Restart {repl.name}
            </Button>
          }
        >
          {repl.name} started before these changes, and must restart to take them up.
        </Banner>
      )}
    </>
  )
}

function TaskPanel(): ReactNode {
  const task = useLaunch((state) => state.task)
  if (!task) return null
  const { title, output, failure } = task
  const close = <Button onClick={() => useLaunch.setState({ task: undefined })}>Close</Button>
  return (
    <div className="task-panel" role="group" aria-label={title}>
      {failure === undefined && <h2>{title}</h2>}
      {failure === undefined ? (
        <JobProgress output={output} onCancel={() => attempt(() => api.juliaSettings.cancel())} />
      ) : (
        <Banner tone={failure ? 'error' : 'good'} actions={close}>
          {failure ?? `${title}: done.`}
        </Banner>
      )}
      {output && <JobLog text={output} />}
    </div>
  )
}

export default function JuliaSettings({ tab }: TabViewProps): ReactElement {
  const description = useLaunch((state) => state.description)
  const probe = useLaunch((state) => state.probe)
  const scope = useLaunch((state) => state.scope)
  const project = useEnvironments(({ active }) => active)
  const [section, setSection] = useState(lastSection)
  useEffect(() => {
    const refresh = (): void => attempt(refreshLaunch)
    refresh()
    const stops = [
      api.files.on('changed', throttle(REFRESH_DELAY_MS, refresh)),
      api.settings.on('changed', refresh),
      api.workspace.on('trusted', refresh),
    ]
    return () => stops.forEach((stop) => stop())
  }, [project])

  const Body = SECTIONS[section]
  return (
    <Page tab={tab} label="Julia Settings" className="column wide-view julia-settings">
      <header className="wide-header">
        <h1 className="spacer">Julia Settings</h1>
        {workspace.folder !== null && (
          <>
            <span className="muted">Save changes for</span>
            <Segments
              label="Save changes for"
              value={scope}
              options={{ user: 'All Projects', project: 'This Project' }}
              onChange={(next) => useLaunch.setState({ scope: next })}
            />
          </>
        )}
      </header>
      <SectionTabs
        label="Parts of Julia Settings"
        names={Object.keys(SECTIONS) as Section[]}
        selected={section}
        onSelect={(name) => setSection((lastSection = name))}
      >
        {description ? (
          <div className="column">
            <Notices description={description} />
            {typeof probe === 'string' && description.julia && (
              <Banner tone="error">Julia does not start with these settings. {probe}</Banner>
            )}
            <div className="section-scroll fill" tabIndex={0}>
              <div className="forms">
                <Body description={description} probe={typeof probe === 'string' ? undefined : probe} />
              </div>
            </div>
          </div>
        ) : (
          <Loading />
        )}
      </SectionTabs>
      <TaskPanel />
    </Page>
  )
}
