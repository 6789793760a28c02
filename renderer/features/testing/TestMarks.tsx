// What an editor shows of tests: buttons in the gutter, failures at their lines, and coverage.
import './testing.css'
import { useEffect, useMemo } from 'react'
import { findTests, runnableIn } from '@common/features/testing/find'
import { describeCounts, everyResult, stateOf, totalOf, type TestState } from '@common/features/testing/results'
import { groupById, headlineOf } from '@common/features/testing/rows'
import type { OpenEditor } from '@renderer/editor/editors'
import { useGutterButtons, type GutterButton } from '@renderer/editor/gutter'
import { monaco } from '@renderer/editor/monaco'
import { useText } from '@renderer/editor/use-text'
import { allFailures, results, runAtLine, useTests } from './store'

const LOOKS: Record<TestState, GutterButton['look']> = {
  none: 'run',
  skipped: 'run',
  unfinished: 'run',
  running: 'running',
  passed: 'passed',
  failed: 'failed',
}
const MAX_NOTE_LENGTH = 160

type Decoration = monaco.editor.IModelDeltaDecoration

/** On the text and not the editor, so that they follow edits while another tab is shown. */
const placed = new WeakMap<monaco.editor.ITextModel, Record<string, { source: unknown; ids: string[] }>>()

function decorate(model: monaco.editor.ITextModel, owner: string, source: unknown, make: () => Decoration[]): void {
  const owners = placed.get(model) ?? {}
  if (model.isDisposed() || owners[owner]?.source === source) return
  placed.set(model, { ...owners, [owner]: { source, ids: model.deltaDecorations(owners[owner]?.ids ?? [], make()) } })
}

function failureMarks(model: monaco.editor.ITextModel, path: string): Decoration[] {
  const own = allFailures().filter(
    (failure) => failure.path === path && failure.line >= 1 && failure.line <= model.getLineCount(),
  )
  return [...new Map(own.toReversed().map((failure) => [failure.line, failure])).values()].map((failure) => ({
    range: new monaco.Range(
      failure.line,
      model.getLineFirstNonWhitespaceColumn(failure.line) || 1,
      failure.line,
      model.getLineMaxColumn(failure.line),
    ),
    options: {
      className: 'test-failure',
      showIfCollapsed: true,
      hoverMessage: {
        value: `${'`'.repeat(9)}text\n${failure.text.slice(0, 4000).replaceAll('`'.repeat(9), '')}\n${'`'.repeat(9)}`,
      },
      after: {
        content: headlineOf(failure).slice(0, MAX_NOTE_LENGTH),
        inlineClassName: 'test-failure-note',
        cursorStops: monaco.editor.InjectedTextCursorStops.Left,
      },
      stickiness: monaco.editor.TrackedRangeStickiness.GrowsOnlyWhenTypingAfter,
    },
  }))
}

const coverageMark = ([line, count]: [number, number]): Decoration => ({
  range: new monaco.Range(line, 1, line, 1),
  options: {
    isWholeLine: true,
    marginClassName: count > 0 ? 'line-hit' : 'line-missed',
    className: count > 0 ? undefined : 'line-missed-text',
    lineNumberHoverMessage: { value: count > 0 ? `Times run: ${count}` : 'Never run' },
  },
})

export default function TestMarks({ editor, document }: OpenEditor): null {
  const { model, key } = document
  const text = useText(document)
  const version = useTests((state) => state.version)
  const coverage = useTests((state) => state.coverage)
  const runnable = useMemo(() => (key.endsWith('.jl') ? runnableIn(findTests(text), key) : []), [text, key])

  const buttons = useMemo(() => {
    const byId = groupById(version > 0 && runnable.length > 0 ? everyResult(results.root.children) : [])
    return runnable.flatMap(({ id, found }): GutterButton[] => {
      const own = byId.get(id) ?? []
      const hint = ['Run this test', describeCounts(totalOf(own))].filter(Boolean).join('. Last time: ')
      return [
        { line: found.line, look: LOOKS[stateOf(own)], hint, run: (line) => runAtLine(document, line) },
        { line: found.line, look: 'debug', hint: 'Debug this test', run: (line) => runAtLine(document, line, 'debug') },
      ]
    })
  }, [runnable, version, document])
  useGutterButtons(editor, buttons)

  useEffect(() => decorate(model, 'failures', version, () => failureMarks(model, key)), [model, key, version])
  useEffect(
    () =>
      decorate(
        model,
        'coverage',
        coverage,
        () => coverage?.find(({ path }) => path === key)?.lines.map(coverageMark) ?? [],
      ),
    [model, key, coverage],
  )
  return null
}
