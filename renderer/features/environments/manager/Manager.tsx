import './manager.css'
import { CircleCheck, Ellipsis, LoaderCircle, PackagePlus, WifiOff } from 'lucide-react'
import { useEffect, type ReactElement, type ReactNode } from 'react'
import type { Environment } from '@common/features/environments/model'
import { environmentName } from '@common/julia/environment-name'
import { baseName, parentOf } from '@common/platform/paths'
import { openFile } from '@renderer/editor/documents'
import { Button, IconButton } from '@renderer/ui/Button'
import { DropdownMenu } from '@renderer/ui/ContextMenu'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { SectionTabs } from '@renderer/ui/SectionTabs'
import { menuEntriesFor, runCommand } from '@renderer/workbench/commands'
import { attempt } from '@renderer/workbench/notifications'
import { Page } from '@renderer/workbench/Page'
import { useSettings } from '@renderer/workbench/settings'
import type { TabViewProps } from '@renderer/workbench/tabs'
import { activate } from '../state/actions'
import { useChange } from '../state/changes'
import { healthOf } from '../state/health'
import { goTo, openManager, usePlace, type Section } from '../state/navigation'
import { followEnvironments, useEnvironments } from '../state/store'
import { Problems } from '../views/Problems'
import { ChangePanel } from './ChangePanel'
import { Graph } from './Graph'
import { History } from './History'
import { LoadTimes } from './LoadTimes'
import { Packages } from './Packages'
import { ProjectForms } from './ProjectForms'

type Props = { environment: Environment }

const MORE = [
  ['develop', 'undo'],
  ['instantiate', 'resolve', 'precompile', 'build', 'versionManifest'],
  ['addRegistry', 'updateRegistries', 'offline'],
  ['copy'],
].map((group) => group.map((id) => `environment.${id}`))

function Health({ environment }: Props): ReactElement {
  if (environment.problems.length > 0) {
    return (
      <div className="section-scroll">
        <Problems environment={environment} />
        <p className="muted">These come from the files alone. Load Time runs the packages’ code.</p>
      </div>
    )
  }
  return (
    <EmptyState icon={CircleCheck} title="No findings">
      The manifest matches the project, and each package’s code is where Julia will look. None of it was run: Load Time
      does that.
    </EmptyState>
  )
}

const SECTIONS = { Packages, Graph, Health, Project: ProjectForms, History, 'Load Time': LoadTimes }

function FileLink({ path }: { path: string }): ReactElement {
  return (
    <button type="button" className="link" title={path} onClick={() => attempt(() => openFile({ path }))}>
      {baseName(path)}
    </button>
  )
}

/** Which files are in force, and why. */
function Files({ environment }: Props): ReactElement {
  const {
    exists,
    projectFile,
    hasManifest,
    manifestFile,
    manifestFiles,
    manifestFormat,
    madeBy,
    workspaceRoot,
    julia,
  } = environment
  const others = manifestFiles.filter((path) => path !== manifestFile).map(baseName)
  return (
    <p className="muted manager-files">
      <span>{exists ? <FileLink path={projectFile} /> : 'No project file yet'}</span>
      <span>
        {hasManifest ? <FileLink path={manifestFile} /> : 'No manifest'}
        {others.length > 0 && ` in force for Julia ${julia ?? '(not found)'}, not ${others.join(', ')}`}
      </span>
      {manifestFormat && (
        <span>
          Format {manifestFormat}
          {madeBy && `, by Julia ${madeBy}`}
        </span>
      )}
      {workspaceRoot && (
        <span>
          Shared by the workspace{' '}
          <button type="button" className="link" onClick={() => openManager(parentOf(workspaceRoot))}>
            {environmentName(workspaceRoot)}
          </button>
        </span>
      )}
    </p>
  )
}

function Header({ environment }: Props): ReactElement {
  const { folder, projectFile, readOnly } = environment
  const isActive = useEnvironments(({ active }) => active === folder)
  const isOffline = useSettings(({ pkgOffline }) => pkgOffline)
  return (
    <header className="wide-header">
      <h1 className="truncate" title={folder}>
        {environmentName(projectFile)}
      </h1>
      {isActive && (
        <span className="badge" data-tone="info">
          Active
        </span>
      )}
      {readOnly && (
        <span className="badge" data-tone="neutral">
          Read-only
        </span>
      )}
      <span className="spacer" />
      <div className="header-actions">
        {!isActive && <Button onClick={() => attempt(() => activate(folder))}>Activate</Button>}
        <Button disabled={readOnly} onClick={() => runCommand('environment.update')}>
          Update All
        </Button>
        <Button variant="primary" icon={PackagePlus} disabled={readOnly} onClick={() => runCommand('environment.add')}>
          Add Packages…
        </Button>
        <IconButton
          icon={WifiOff}
          label="Offline Mode"
          aria-pressed={isOffline}
          onClick={() => runCommand('environment.offline')}
        />
        <DropdownMenu entries={() => menuEntriesFor(MORE)}>
          <IconButton icon={Ellipsis} label="More Actions" />
        </DropdownMenu>
      </div>
      <Files environment={environment} />
    </header>
  )
}

function Contents({ environment }: Props): ReactElement {
  const { folder } = environment
  const change = useChange((state) => (state.change?.folder === folder ? state.change : undefined))
  const { section: wanted } = usePlace(folder)
  const section = wanted === 'Change' && !change ? 'Packages' : wanted
  const Body = section === 'Change' ? undefined : SECTIONS[section]
  const health = healthOf(environment)
  const names = [...Object.keys(SECTIONS), ...(change ? ['Change'] : [])] as Section[]
  const mark = (name: Section): ReactNode =>
    name === 'Health'
      ? health.count > 0 && (
          <span className="badge" data-tone={health.tone}>
            {health.count}
          </span>
        )
      : name === 'Change' && !change?.outcome && <LoaderCircle className="spin" />
  return (
    <>
      <Header environment={environment} />
      <SectionTabs
        label="Parts of the environment"
        names={names}
        selected={section}
        mark={mark}
        onSelect={(name) => goTo(folder, { section: name })}
      >
        {Body ? <Body environment={environment} /> : change && <ChangePanel change={change} />}
      </SectionTabs>
    </>
  )
}

export default function Manager({ tab }: TabViewProps): ReactElement {
  const environment = useEnvironments(({ byFolder }) => byFolder[tab.key])
  useEffect(() => attempt(followEnvironments), [])
  return (
    <Page tab={tab} label="Environment Manager" className="column wide-view manager">
      {environment ? <Contents key={tab.key} environment={environment} /> : <Loading />}
    </Page>
  )
}
