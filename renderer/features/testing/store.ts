// The project's tests, their results and their coverage.
import { create } from 'zustand'
import { findTests, runnableIn } from '@common/features/testing/find'
import type { Failure, FileCoverage, TestNode, Verdict, Way } from '@common/features/testing/model'
import { everyResult, Results, type SetResult } from '@common/features/testing/results'
import { throttle } from '@common/platform/async'
import { messageOf } from '@common/platform/errors'
import { isWithin } from '@common/platform/paths'
import { api } from '@renderer/api'
import { documentSaved, filesChanged } from '@renderer/editor/documents'
import type { OpenEditor } from '@renderer/editor/editors'
import { saveForRun } from '@renderer/editor/saving'
import type { TextDocument } from '@renderer/editor/text-document'
import { prepareToStop } from '@renderer/features/debugging'
import { onWindow } from '@renderer/workbench/lifetime'
import { attempt, notify } from '@renderer/workbench/notifications'
import { revealView } from '@renderer/workbench/views'
import { askSavePath, displayPath, remember, saveStateSoon, workspace } from '@renderer/workbench/workspace'
import { lifetime } from './lifetime'

const DRAW_GAP_MS = 100
const DISCOVERY_GAP_MS = 500

interface State {
  nodes?: TestNode[]
  problem?: string
  /** Goes up whenever `results`, which changes in place, has. */
  version: number
  isRunning: boolean
  /** The latest run is, or was, in the debugger. */
  isDebugged?: boolean
  verdict?: Verdict
  coverage?: FileCoverage[]
  section: 'results' | 'coverage'
  onSave: boolean
  /** The failure whose details are shown. */
  examined?: Failure
}

export const results = new Results()
export const useTests = create<State>(() => ({
  version: 0,
  isRunning: false,
  section: 'results',
  onSave: workspace.state.testOnSave ?? false,
}))

const draw = (): void => useTests.setState(({ version }) => ({ version: version + 1 }))
const drawSoon = throttle(DRAW_GAP_MS, draw)

export async function discover(): Promise<void> {
  await api.testing.discover().then(
    (nodes) => useTests.setState({ nodes, problem: undefined }),
    (error: unknown) => useTests.setState({ problem: messageOf(error) }),
  )
}

let hasCaughtUp = false

/** Brings back the results from before the page was loaded, as after a crash or a new link to a host. */
export async function catchUp(): Promise<void> {
  if (hasCaughtUp) return
  hasCaughtUp = true
  await api.testing.replay()
}

let last: { ids: string[] | null; way: Way } = { ids: null, way: 'plain' }
let isSaving = false

async function start(ids: string[] | null, way: Way): Promise<void> {
  useTests.setState({ isDebugged: way === 'debug' })
  if (way !== 'debug') return api.testing.run({ ids, coverage: way === 'coverage' })
  await prepareToStop()
  await api.testing.debug({ ids })
}

export async function runTests(ids: string[] | null, way: Way = 'plain'): Promise<void> {
  isSaving = true
  if (!(await saveForRun().finally(() => (isSaving = false)))) return
  revealView('Tests')
  useTests.setState({ section: 'results' })
  last = { ids, way }
  await start(ids, way)
}

export const runAgain = (): Promise<void> => runTests(last.ids, last.way)

/** A failure in a set that is not in the source, or in none, is reached through the nearest that is. */
function failedIds({ id, counts, children, progress }: SetResult, outer: string | null): (string | null)[] {
  const isUnfinished = progress === 'unfinished' && children.every((child) => child.progress !== 'unfinished')
  const own = counts.failed + counts.errored > 0 || isUnfinished ? [id ?? outer] : []
  return [...own, ...children.flatMap((child) => failedIds(child, id ?? outer))]
}

export async function runFailed(): Promise<void> {
  await catchUp()
  const ids = failedIds(results.root, null)
  if (ids.length === 0) notify('info', 'No test has failed.')
  else await runTests(ids.includes(null) ? null : [...new Set(ids as string[])])
}

export async function runAtLine({ model, key, path }: TextDocument, line: number, way?: Way): Promise<void> {
  const around = runnableIn(findTests(model.getValue()), key).findLast(
    ({ found }) => found.line <= line && line <= found.lastLine,
  )
  if (around && path !== null) await runTests([around.id], way)
  else
    notify(
      'info',
      path === null
        ? 'Save this file in the project’s test folder first.'
        : 'The cursor is in no @testset or @testitem.',
    )
}

export const runAtCursor = ({ editor, document }: OpenEditor, way?: Way): Promise<void> =>
  runAtLine(document, editor.getPosition()?.lineNumber ?? 1, way)

export const allFailures = (): Failure[] => everyResult([results.root]).flatMap(({ failures }) => failures)

export function toggleOnSave(): void {
  useTests.setState(({ onSave }) => ({ onSave: !onSave }))
  saveStateSoon()
}

export async function exportCoverage(): Promise<void> {
  if (!useTests.getState().coverage) return void notify('info', 'Run the tests with coverage first.')
  const path = await askSavePath('lcov', 'info')
  if (path) await api.testing.exportCoverage(path).then(() => notify('good', `Exported ${displayPath(path)}.`))
}

lifetime.own(
  api.testing.on('began', (ids) => {
    hasCaughtUp = true
    results.begin(ids)
    useTests.setState({ isRunning: true, verdict: undefined, examined: undefined })
    draw()
    void discover()
  }),
  api.testing.on('happened', (events) => {
    for (const event of events) results.take(event)
    drawSoon()
  }),
  api.testing.on('ended', ({ verdict, coverage }) => {
    results.end(verdict)
    useTests.setState({ isRunning: false, verdict, examined: allFailures()[0] })
    if (coverage) useTests.setState({ coverage, section: 'coverage' })
    draw()
  }),
)

const discoverSoon = throttle(DISCOVERY_GAP_MS, () => void (useTests.getState().nodes && discover()))
lifetime.own(filesChanged.on(discoverSoon), onWindow('focus', discoverSoon))
remember('testOnSave', () => useTests.getState().onSave)

// Save All is one occasion, not many. A save at a breakpoint does not end the stopped run.
const runOnSave = throttle(DRAW_GAP_MS, () => attempt(() => start(last.ids, last.way === 'debug' ? 'plain' : last.way)))
lifetime.own(
  documentSaved.on(({ key }) => {
    const { onSave, isRunning, isDebugged } = useTests.getState()
    const isDebugging = isRunning && isDebugged
    if (onSave && !isSaving && !isDebugging && /\.(jl|toml)$/.test(key) && isWithin(workspace.folder ?? '', key))
      runOnSave()
  }),
)
