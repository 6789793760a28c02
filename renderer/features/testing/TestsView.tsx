import './testing.css'
import { CircleStop, Ellipsis, FlaskConical, Play, RotateCw } from 'lucide-react'
import { useEffect, type ReactElement } from 'react'
import { describeCounts } from '@common/features/testing/results'
import { formatDuration } from '@common/platform/format'
import { api } from '@renderer/api'
import { showTerminal, useTerminals } from '@renderer/features/running'
import { showRepl, useRepls } from '@renderer/julia/repls/repls'
import { Button, IconButton } from '@renderer/ui/Button'
import { DropdownMenu, type MenuEntry } from '@renderer/ui/ContextMenu'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { Segments } from '@renderer/ui/Fields'
import { ProgressTrack } from '@renderer/ui/ProgressTrack'
import { menuEntriesFor, runCommand } from '@renderer/workbench/commands'
import { useFocusTarget } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'
import { workspace } from '@renderer/workbench/workspace'
import { Coverage } from './Coverage'
import { testsFocus } from './index'
import { catchUp, discover, results, runFailed, runTests, toggleOnSave, useTests } from './store'
import { FailureDetails, TestTree } from './TestTree'

const VERDICTS = {
  passed: { tone: 'good', title: 'Passed' },
  failed: { tone: 'error', title: 'Failed' },
  cancelled: { tone: 'warning', title: 'Stopped' },
  unfinished: { tone: 'error', title: 'Did not finish' },
}
const DOUBTS = {
  empty: { tone: 'warning', title: 'No test ran' },
  unreached: { tone: 'warning', title: 'Not all ran' },
  unreadable: { tone: 'error', title: 'No verdict' },
}

/** A way to the latest run's output, while that is still there. */
function useOutput(): (() => void) | undefined {
  const isDebugged = useTests((state) => state.isDebugged)
  const terminal = useTerminals(({ all }) => all.findLast(({ title }) => title === 'Tests')?.id)
  const repl = useRepls(
    ({ repls }) => repls.findLast(({ isProgram, name }) => isProgram && name === 'Debug: Tests')?.id,
  )
  if (isDebugged && repl !== undefined) return () => showRepl(repl)
  return terminal === undefined ? undefined : () => showTerminal(terminal)
}

function Summary(): ReactElement | null {
  const { isRunning, verdict } = useTests()
  const showOutput = useOutput()
  if (!isRunning && !verdict) return null
  const counts = describeCounts(results.counts)
  const look = verdict && (verdict.doubt ? DOUBTS[verdict.doubt] : VERDICTS[verdict.kind])
  return (
    <div className="test-summary" role="status" data-tone={look?.tone ?? 'info'}>
      <div>
        {look ? <b>{look.title}</b> : <ProgressTrack label="Running tests" share={undefined} />}
        <span className="muted spacer">{verdict && formatDuration(verdict.seconds)}</span>
        {showOutput && (
          <button type="button" className="link" onClick={showOutput}>
            Output
          </button>
        )}
      </div>
      <p>{counts || (isRunning ? 'Preparing the tests…' : !verdict?.reason && 'No test was reached.')}</p>
      {verdict?.kind === 'unfinished' && <p>{verdict.reason}</p>}
      {verdict?.note && <p className="muted">{verdict.note}</p>}
    </div>
  )
}

function Results(): ReactElement {
  const { nodes, problem, examined } = useTests()
  if (problem || nodes?.length === 0) {
    const action =
      workspace.folder === null ? ['project.open', 'Open Project…'] : ['projects.fromScripts', 'Make a Package…']
    return (
      <div className="fill">
        <EmptyState
          icon={FlaskConical}
          title="No tests found"
          actions={<Button onClick={() => runCommand(action[0] ?? '')}>{action[1]}</Button>}
        >
          {problem ?? 'Tests are the @testset blocks in the test folder, and @testitem blocks anywhere.'}
        </EmptyState>
      </div>
    )
  }
  return (
    <>
      <div className="fill">{nodes ? <TestTree nodes={nodes} /> : <Loading />}</div>
      {examined && <FailureDetails failure={examined} />}
    </>
  )
}

export default function TestsView(): ReactElement {
  const { isRunning, section, onSave } = useTests()
  const first = useFocusTarget<HTMLButtonElement>(testsFocus)
  useEffect(() => attempt(() => Promise.all([discover(), catchUp()])), [])
  const menu = (): MenuEntry[] => [
    ...menuEntriesFor([['tests.coverage', 'tests.again']]),
    'separator',
    { label: onSave ? 'Stop Running on Save' : 'Run on Every Save', run: toggleOnSave },
  ]
  return (
    <>
      <header className="view-header">
        <h2 className="spacer">Tests</h2>
        {onSave && (
          <span className="badge" data-tone="info" title="The last run is repeated on every save">
            on save
          </span>
        )}
        {isRunning ? (
          <IconButton
            ref={first}
            icon={CircleStop}
            tone="error"
            label="Stop Tests"
            onClick={() => attempt(() => api.testing.cancel())}
          />
        ) : (
          <IconButton
            ref={first}
            icon={Play}
            tone="good"
            label="Run All Tests"
            onClick={() => attempt(() => runTests(null))}
          />
        )}
        <IconButton icon={RotateCw} label="Run Failed Tests" onClick={() => attempt(runFailed)} />
        <DropdownMenu entries={menu}>
          <IconButton icon={Ellipsis} label="More" />
        </DropdownMenu>
      </header>
      <div className="test-sections">
        <Segments
          label="Show"
          value={section}
          options={{ results: 'Results', coverage: 'Coverage' }}
          onChange={(next) => useTests.setState({ section: next })}
        />
      </div>
      <Summary />
      {section === 'results' ? <Results /> : <Coverage />}
    </>
  )
}
