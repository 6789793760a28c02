import {
  Bug,
  ChevronDown,
  ChevronRight,
  Circle,
  CircleCheck,
  CircleHelp,
  CircleMinus,
  CircleX,
  CornerDownRight,
  LoaderCircle,
  Play,
  X,
} from 'lucide-react'
import { useMemo, useState, type MouseEvent, type ReactElement } from 'react'
import type { Failure, TestNode } from '@common/features/testing/model'
import { describeCounts, totalOf, type TestState } from '@common/features/testing/results'
import { rowsOf, type TestRow } from '@common/features/testing/rows'
import { formatDuration } from '@common/platform/format'
import { openFile } from '@renderer/editor/documents'
import { IconButton } from '@renderer/ui/Button'
import { RowList } from '@renderer/ui/RowList'
import { TextDiff } from '@renderer/ui/TextDiff'
import { attempt } from '@renderer/workbench/notifications'
import { displayPath } from '@renderer/workbench/workspace'
import { results, runTests, useTests } from './store'

const LOOKS = {
  none: { icon: Circle, tone: 'neutral', label: 'not run' },
  running: { icon: LoaderCircle, tone: 'info', label: 'running' },
  unfinished: { icon: CircleHelp, tone: 'warning', label: 'unfinished' },
  failed: { icon: CircleX, tone: 'error', label: 'failed' },
  passed: { icon: CircleCheck, tone: 'good', label: 'passed' },
  skipped: { icon: CircleMinus, tone: 'warning', label: 'skipped or broken' },
}
/** A longer list of rows that hold no failure starts closed. */
const MAX_OPEN_CHILDREN = 30
/** Shorter values say all in the report itself. */
const MIN_DIFFED_LENGTH = 16

interface Shown {
  row: TestRow
  depth: number
  state: TestState
  isOpen: boolean | undefined
}

function flattened(rows: TestRow[], toggled: Record<string, boolean>, depth = 0): Shown[] {
  return rows.flatMap((row) => {
    const { state } = row
    const byDefault =
      state === 'failed' ||
      (row.children.length <= MAX_OPEN_CHILDREN && row.results.length < 2) ||
      row.node?.kind === 'file'
    const isOpen = row.children.length > 0 ? (toggled[row.key] ?? byDefault) : undefined
    return [{ row, depth, state, isOpen }, ...(isOpen ? flattened(row.children, toggled, depth + 1) : [])]
  })
}

const alone =
  (action: () => unknown) =>
  (event: MouseEvent): void => {
    event.stopPropagation()
    attempt(action)
  }

function Cells({
  row: { name, node, results: own, failure },
  state,
  isOpen,
  toggle,
}: Shown & { toggle(): void }): ReactElement {
  if (failure)
    return (
      <>
        <CornerDownRight className="test-twisty" />
        <code className="truncate test-failure-name" title={name}>
          {name}
        </code>
      </>
    )
  const { icon: Icon, tone, label } = LOOKS[state]
  const Twisty = isOpen ? ChevronDown : ChevronRight
  const timed = own.filter(({ seconds }) => seconds !== null)
  return (
    <>
      <Twisty
        className="test-twisty"
        visibility={isOpen === undefined ? 'hidden' : undefined}
        onClick={alone(toggle)}
      />
      <Icon
        role="img"
        aria-hidden={false}
        aria-label={label}
        data-tone={tone}
        className={state === 'running' ? 'test-state spin' : 'test-state'}
      />
      <span className="truncate spacer" title={[name, describeCounts(totalOf(own))].filter(Boolean).join(': ')}>
        {name}
      </span>
      {timed.length > 0 && (
        <small className="muted">{formatDuration(timed.reduce((sum, { seconds }) => sum + (seconds ?? 0), 0))}</small>
      )}
      {node && (
        <IconButton
          icon={Bug}
          label={`Debug ${name}`}
          tabIndex={-1}
          onClick={alone(() => runTests([node.id], 'debug'))}
        />
      )}
      {node && (
        <IconButton
          icon={Play}
          tone="good"
          label={`Run ${name}`}
          tabIndex={-1}
          onClick={alone(() => runTests([node.id]))}
        />
      )}
    </>
  )
}

export function TestTree({ nodes }: { nodes: TestNode[] }): ReactElement {
  const version = useTests((state) => state.version)
  const [toggled, setToggled] = useState<Record<string, boolean>>({})
  const rows = useMemo(() => (void version, flattened(rowsOf(nodes, results.root), toggled)), [nodes, version, toggled])
  const toggle = ({ row, isOpen }: Shown): void => setToggled({ ...toggled, [row.key]: !isOpen })
  function activate(shown: Shown, focus: boolean): void {
    const { failure, node } = shown.row
    const { path, line } = failure ?? node ?? {}
    if (failure) useTests.setState({ examined: failure })
    if (path) attempt(() => openFile({ path, line }, { focus }))
    else toggle(shown)
  }
  return (
    <RowList
      label="Tests"
      rows={rows}
      depthOf={({ depth }) => depth}
      isOpen={({ isOpen }) => isOpen}
      activate={activate}
      toggle={toggle}
    >
      {(shown) => <Cells {...shown} toggle={() => toggle(shown)} />}
    </RowList>
  )
}

export function FailureDetails({ failure: { kind, path, line, text, sides } }: { failure: Failure }): ReactElement {
  const [heading = '', ...rest] = text.split('\n')
  return (
    <aside className="column failure-details" aria-label="Failure">
      <header className="view-header">
        <button
          type="button"
          className="link truncate spacer"
          title={heading}
          disabled={!path}
          onClick={() => attempt(() => path && openFile({ path, line }))}
        >
          {kind === 'failed' ? 'Failed' : 'Error'} {path && `at ${displayPath(path)}:${line}`}
        </button>
        <IconButton icon={X} label="Close Failure" onClick={() => useTests.setState({ examined: undefined })} />
      </header>
      <div tabIndex={0}>
        {sides && sides.join('').length > MIN_DIFFED_LENGTH && (
          <TextDiff before={sides[0]} after={sides[1]} names={['left', 'right']} />
        )}
        <pre>{rest.map((each) => each.replace(/^ {1,6}(?=[A-Z])/, '')).join('\n') || heading}</pre>
      </div>
    </aside>
  )
}
