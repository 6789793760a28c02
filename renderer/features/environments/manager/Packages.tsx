import { useVirtualizer } from '@tanstack/react-virtual'
import { ArrowUp, PackageOpen, Pin } from 'lucide-react'
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactElement } from 'react'
import type { Upgrade } from '@common/features/environments/contract'
import type { Environment } from '@common/features/environments/model'
import type { Package } from '@common/julia/project-files'
import { compareVersions } from '@common/julia/versions'
import { Button } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { Segments } from '@renderer/ui/Fields'
import { SearchField } from '@renderer/ui/SearchField'
import { runCommand } from '@renderer/workbench/commands'
import { goTo, usePlace } from '../state/navigation'
import { PackageDetails, SOURCE_NAMES } from './PackageDetails'
import { useUpgrades } from './use-upgrades'

const ROW_HEIGHT = 28
const COLUMNS = ['Name', 'Version', 'Newest', 'Compat', 'Source', 'Status']
const FILTERS = { all: 'All', direct: 'Direct', outdated: 'Outdated', jll: 'JLL' }

const isOutdated = ({ version }: Package, upgrade: Upgrade | undefined): boolean =>
  Boolean(version && upgrade && compareVersions(upgrade.newest, version) > 0)

function Cells({ each, upgrade }: { each: Package; upgrade: Upgrade | undefined }): ReactElement {
  const outdated = isOutdated(each, upgrade)
  const isHeld = outdated && Boolean(upgrade?.heldBackBy.length)
  return (
    <>
      <span role="gridcell" className="name-cell">
        <span className="truncate" data-direct={each.direct}>
          {each.name}
        </span>
        {!each.direct && <small className="muted">indirect</small>}
        {each.jll && (
          <span className="badge" data-tone="neutral">
            JLL
          </span>
        )}
      </span>
      <span role="gridcell" className="name-cell">
        <span className="truncate">{each.version}</span>
        {each.pinned && <Pin aria-label="Pinned" />}
      </span>
      <span
        role="gridcell"
        className="name-cell"
        data-tone={!outdated ? 'neutral' : isHeld ? 'warning' : 'good'}
        title={upgrade?.heldBackBy.join(' ')}
      >
        <span className="truncate">{upgrade?.newest}</span>
        {outdated && <ArrowUp aria-label={isHeld ? 'Held back' : 'Newer'} />}
      </span>
      <span role="gridcell" className="truncate">
        {each.compat}
      </span>
      <span role="gridcell" className="truncate muted">
        {SOURCE_NAMES[each.source]}
      </span>
      <span role="gridcell" className="truncate" data-tone={each.installed ? 'neutral' : 'warning'}>
        {each.installed ? 'Installed' : 'Missing'}
      </span>
    </>
  )
}

export function Packages({ environment }: { environment: Environment }): ReactElement {
  const { folder, packages } = environment
  const upgrades = useUpgrades(environment)
  const { selected } = usePlace(folder)
  const [query, setQuery] = useState('')
  const [filter, setFilter] = useState<keyof typeof FILTERS>('all')
  const sorted = useMemo(
    () => packages.toSorted((a, b) => Number(b.direct) - Number(a.direct) || a.name.localeCompare(b.name)),
    [packages],
  )
  const passes = (each: Package): boolean =>
    ({ all: true, direct: each.direct, jll: each.jll, outdated: isOutdated(each, upgrades[each.uuid]) })[filter]
  const rows = sorted.filter((each) => passes(each) && each.name.toLowerCase().includes(query.trim().toLowerCase()))

  const scroller = useRef<HTMLDivElement>(null)
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
  })
  const index = rows.findIndex(({ uuid }) => uuid === selected)
  useEffect(() => void (index >= 0 && list.scrollToIndex(index)), [index, list])
  const chosen = packages.find(({ uuid }) => uuid === selected)

  function onKeyDown(event: KeyboardEvent): void {
    const next = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: rows.length - 1 }[event.key]
    if (next === undefined) return
    event.preventDefault()
    if (rows[next]) goTo(folder, { selected: rows[next].uuid })
  }

  if (packages.length === 0) {
    return (
      <EmptyState
        icon={PackageOpen}
        title="No packages yet"
        actions={
          !environment.readOnly && <Button onClick={() => runCommand('environment.add')}>Add the First Package…</Button>
        }
      >
        An environment records the packages that a project uses and their exact versions, so that it runs the same way
        anywhere.
      </EmptyState>
    )
  }
  return (
    <div className="section-split">
      <div className="column package-list">
        <div className="section-bar">
          <SearchField type="search" label="Filter packages" value={query} onChange={setQuery} />
          <Segments label="Show" value={filter} options={FILTERS} onChange={(next) => setFilter(next)} />
          <span className="muted" role="status">
            {rows.length} of {packages.length}
          </span>
        </div>
        <div
          ref={scroller}
          className="fill package-table"
          role="grid"
          aria-label="Packages"
          aria-rowcount={rows.length + 1}
          aria-activedescendant={index >= 0 ? `package-${selected}` : undefined}
          tabIndex={0}
          onKeyDown={onKeyDown}
        >
          <div role="rowgroup" style={{ height: list.getTotalSize() }}>
            <div role="row" className="package-row heading">
              {COLUMNS.map((column) => (
                <span key={column} role="columnheader">
                  {column}
                </span>
              ))}
            </div>
            {list.getVirtualItems().map((item) => {
              const each = rows[item.index] as Package
              return (
                <div
                  key={each.uuid}
                  id={`package-${each.uuid}`}
                  role="row"
                  className="package-row"
                  aria-rowindex={item.index + 2}
                  aria-selected={each === chosen}
                  style={{ top: item.start }}
                  onClick={() => goTo(folder, { selected: each.uuid })}
                >
                  <Cells each={each} upgrade={upgrades[each.uuid]} />
                </div>
              )
            })}
          </div>
        </div>
      </div>
      {chosen && (
        <PackageDetails key={chosen.uuid} environment={environment} each={chosen} upgrade={upgrades[chosen.uuid]} />
      )}
    </div>
  )
}
