import { X } from 'lucide-react'
import { Fragment, useCallback, useMemo, type ReactElement, type ReactNode } from 'react'
import type { PackageSpec, Upgrade } from '@common/features/environments/contract'
import { DependencyGraph } from '@common/features/environments/graph'
import type { Environment } from '@common/features/environments/model'
import type { Package } from '@common/julia/project-files'
import { api } from '@renderer/api'
import { Button, IconButton } from '@renderer/ui/Button'
import { Markdown } from '@renderer/ui/Markdown'
import { useLoaded } from '@renderer/ui/use-loaded'
import { attempt } from '@renderer/workbench/notifications'
import { pick, searchAmong } from '@renderer/workbench/picker'
import { displayPath } from '@renderer/workbench/workspace'
import { startOn } from '../state/changes'
import { goTo } from '../state/navigation'

export const SOURCE_NAMES: Record<Package['source'], string> = {
  registry: 'Registry',
  git: 'Git',
  path: 'Path',
  stdlib: 'Standard library',
  unresolved: 'Not resolved',
}

const MAX_PATHS = 6

interface Props {
  environment: Environment
  each: Package
  upgrade: Upgrade | undefined
}

/** The project file tells Pkg which package a direct dependency's name means. */
const specOf = ({ name, uuid, direct }: Package): PackageSpec => (direct ? { name } : { name, uuid })

async function chooseVersion(folder: string, each: Package): Promise<void> {
  const { name, uuid } = each
  const search = api.environments
    .versions(uuid)
    .then((versions) =>
      searchAmong(
        [...new Set(versions.map((each) => each.replace(/[+-].*/, '')))].map((label) => ({ label, value: label })),
      ),
    )
  const version = await pick({ title: `Version of ${name}`, placeholder: `Choose a version of ${name}`, search })
  if (version) startOn(folder, 'add', [{ ...specOf(each), version }])
}

function Actions({ environment: { folder }, each, upgrade }: Props): ReactElement {
  const { name, uuid, direct, pinned, source } = each
  const action = (label: string, verb: Parameters<typeof startOn>[1]): ReactElement => (
    <Button onClick={() => startOn(folder, verb, [verb === 'develop' ? specOf(each) : { name, uuid }])}>{label}</Button>
  )
  const isVersioned = source === 'registry' || source === 'git'
  return (
    <div className="actions">
      {isVersioned && !pinned && action('Update', 'update')}
      {direct && source === 'registry' && !pinned && upgrade && (
        <Button onClick={() => attempt(() => chooseVersion(folder, each))}>Version…</Button>
      )}
      {direct && isVersioned && !pinned && action('Pin', 'pin')}
      {(pinned || source === 'git' || source === 'path') && action('Free', 'free')}
      {source === 'registry' && action('Develop', 'develop')}
      {(isVersioned || source === 'path') && action('Build', 'build')}
      {direct ? action('Remove', 'remove') : action('Make Direct', 'add')}
    </div>
  )
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <div role="group" aria-label={title}>
      <h3>{title}</h3>
      {children}
    </div>
  )
}

export function PackageDetails(props: Props): ReactElement {
  const { environment, each, upgrade } = props
  const { folder, packages, readOnly } = environment
  const graph = useMemo(() => new DependencyGraph(packages), [packages])
  const codeFolder = each.installed ? each.folder : null
  const { value: readme } = useLoaded(
    useCallback(async () => codeFolder && api.environments.readme(codeFolder), [codeFolder]),
  )
  const paths = graph.pathsTo(each)
  const links = (listed: Package[], separator: string): ReactNode =>
    listed.map(({ uuid, name }, index) => (
      <Fragment key={uuid}>
        {index > 0 && separator}
        <button type="button" className="link" onClick={() => goTo(folder, { selected: uuid })}>
          {name}
        </button>
      </Fragment>
    ))
  const linksOrNothing = (listed: Package[]): ReactElement =>
    listed.length ? <p>{links(listed, ', ')}</p> : <p className="muted">Nothing</p>

  return (
    <aside className="package-details" aria-label={`Details of ${each.name}`}>
      <header>
        <h2 className="truncate">{each.name}</h2>
        <span className="muted spacer">{each.version}</span>
        <IconButton icon={X} label="Close Details" onClick={() => goTo(folder, { selected: undefined })} />
      </header>
      {!readOnly && <Actions {...props} />}
      {upgrade && upgrade.heldBackBy.length > 0 && (
        <Part title={`Held back from ${upgrade.newest}`}>
          {upgrade.heldBackBy.map((reason) => (
            <p key={reason}>{reason}</p>
          ))}
        </Part>
      )}
      <Part title="Why it is here">
        {paths.length === 0 && <p className="muted">Nothing in this project needs it.</p>}
        {paths.slice(0, MAX_PATHS).map((path, index) => (
          <p key={index}>{path.length === 1 ? 'The project lists it.' : links(path, ' → ')}</p>
        ))}
        <button type="button" className="link" onClick={() => goTo(folder, { section: 'Graph' })}>
          {paths.length > MAX_PATHS ? `See all ${paths.length} paths in the graph` : 'Show in the graph'}
        </button>
      </Part>
      <Part title="Needs">{linksOrNothing(graph.needs(each))}</Part>
      <Part title="Needed by">{linksOrNothing(graph.neededBy(each))}</Part>
      {Object.keys(each.extensions).length > 0 && (
        <Part title="Extensions load with">
          <p>{[...new Set(Object.values(each.extensions).flat())].join(', ')}</p>
        </Part>
      )}
      <Part title="Source">
        <p>
          {[SOURCE_NAMES[each.source], each.path ?? each.url, each.rev && `#${each.rev}`].filter(Boolean).join(' ')}
        </p>
        {codeFolder && (
          <button
            type="button"
            className="link"
            title="Show in the file manager"
            onClick={() => attempt(() => api.desktop.reveal(codeFolder))}
          >
            {displayPath(codeFolder)}
          </button>
        )}
        <p className="muted">{each.uuid}</p>
      </Part>
      {readme && (
        <Part title="README">
          <Markdown text={readme} />
        </Part>
      )}
    </aside>
  )
}
