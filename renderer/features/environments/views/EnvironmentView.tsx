import { Check, Lock, PackagePlus, Pin, Plus } from 'lucide-react'
import { Fragment, useEffect, useRef, type ReactElement } from 'react'
import type { KnownEnvironment } from '@common/features/environments/contract'
import type { Environment } from '@common/features/environments/model'
import { environmentName } from '@common/julia/environment-name'
import { throttle } from '@common/platform/async'
import { joinPath, parentOf } from '@common/platform/paths'
import { api } from '@renderer/api'
import { Button, IconButton } from '@renderer/ui/Button'
import { ContextMenu, DropdownMenu, type MenuEntry } from '@renderer/ui/ContextMenu'
import { Loading } from '@renderer/ui/EmptyState'
import { runCommand } from '@renderer/workbench/commands'
import { useFocusRequest } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'
import { displayPath } from '@renderer/workbench/workspace'
import { activate, copyEnvironment } from '../state/actions'
import { plural } from '../state/health'
import { environmentFocus, openManager } from '../state/navigation'
import { activeEnvironment, followEnvironments, refreshList, useEnvironments } from '../state/store'
import { addPackages } from './AddDialog'
import { Problems } from './Problems'

const GROUPS: Record<KnownEnvironment['group'], string> = {
  project: 'In this project',
  shared: 'Shared',
  recent: 'Recently used',
}
const MAX_PACKAGES_LISTED = 100
const RELIST_DELAY_MS = 1000

function Active({ environment }: { environment: Environment }): ReactElement {
  const { folder, projectFile, packages, readOnly } = environment
  const direct = packages.filter((each) => each.direct).sort((a, b) => a.name.localeCompare(b.name))
  return (
    <>
      <div className="active-environment">
        <h3 className="truncate" title={folder}>
          {environmentName(projectFile)}
        </h3>
        <p className="muted">
          {plural(direct.length, 'package')}
          {packages.length > direct.length && `, and ${packages.length - direct.length} indirect`}
        </p>
        <div className="actions">
          <Button
            variant="primary"
            icon={PackagePlus}
            disabled={readOnly}
            onClick={() => attempt(() => addPackages(folder))}
          >
            Add…
          </Button>
          <Button onClick={() => openManager(folder)}>Manage</Button>
        </div>
      </div>
      <Problems environment={environment} />
      <ul aria-label="Direct dependencies">
        {direct.slice(0, MAX_PACKAGES_LISTED).map(({ uuid, name, version, pinned, source }) => (
          <li key={uuid}>
            <button
              type="button"
              className="side-row"
              onClick={() => openManager(folder, { section: 'Packages', selected: uuid })}
            >
              <span className="truncate spacer">{name}</span>
              {pinned && <Pin className="muted" aria-label="Pinned" />}
              <span className="muted version">{version ?? (source === 'stdlib' ? 'stdlib' : '')}</span>
            </button>
          </li>
        ))}
      </ul>
    </>
  )
}

function KnownRow({
  known: { folder, group, readOnly },
  isActive,
}: {
  known: KnownEnvironment
  isActive: boolean
}): ReactElement {
  const name = environmentName(joinPath(folder, 'Project.toml'))
  const menu = (): MenuEntry[] => [
    { label: 'Activate', run: () => attempt(() => activate(folder)) },
    { label: 'Manage', run: () => openManager(folder) },
    { label: 'Copy…', run: () => attempt(() => copyEnvironment(folder)) },
  ]
  const place = group === 'shared' ? parentOf(parentOf(folder)) : parentOf(folder)
  return (
    <ContextMenu entries={menu}>
      <li className="known-environment">
        <button
          type="button"
          className="side-row"
          title={folder}
          aria-current={isActive}
          onClick={() => openManager(folder)}
        >
          <span className="truncate">{name}</span>
          {readOnly && <Lock className="muted" aria-label="Read-only" />}
          {group !== 'project' && <small className="muted truncate spacer">{displayPath(place)}</small>}
        </button>
        <IconButton
          icon={Check}
          label={`Activate ${name}`}
          aria-pressed={isActive}
          onClick={() => attempt(() => activate(folder))}
        />
      </li>
    </ContextMenu>
  )
}

const newEntries = (): MenuEntry[] => [
  { label: 'New Environment…', run: () => runCommand('environment.new') },
  { label: 'Temporary Environment', run: () => runCommand('environment.temporary') },
  { label: 'Copy the Active One…', run: () => runCommand('environment.copy') },
  'separator',
  { label: 'Deactivate', run: () => runCommand('environment.deactivate') },
]

export default function EnvironmentView(): ReactElement {
  const known = useEnvironments((state) => state.known)
  const environment = useEnvironments(activeEnvironment)
  const body = useRef<HTMLDivElement>(null)
  useEffect(() => {
    const relist = (): void => attempt(() => followEnvironments().then(refreshList))
    relist()
    return api.files.on('changed', throttle(RELIST_DELAY_MS, relist))
  }, [])
  useFocusRequest(environmentFocus, () => {
    body.current?.focus()
    return true
  })
  return (
    <>
      <div className="view-header">
        <h2 className="spacer">Environment</h2>
        <DropdownMenu entries={newEntries}>
          <IconButton icon={Plus} label="New or Copied Environment" />
        </DropdownMenu>
      </div>
      <div ref={body} className="fill environment-side" tabIndex={-1}>
        {environment ? <Active environment={environment} /> : <Loading />}
        {Object.entries(GROUPS).map(([group, title]) => {
          const members = environment ? known.filter((each) => each.group === group) : []
          return (
            members.length > 0 && (
              <Fragment key={group}>
                <h3 className="side-heading">{title}</h3>
                <ul aria-label={title}>
                  {members.map((each) => (
                    <KnownRow key={each.folder} known={each} isActive={each.folder === environment?.folder} />
                  ))}
                </ul>
              </Fragment>
            )
          )
        })}
      </div>
    </>
  )
}
