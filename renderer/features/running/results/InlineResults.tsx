import './run.css'
import {
  Ban,
  Check,
  ChevronDown,
  ChevronRight,
  Clock,
  Copy,
  LoaderCircle,
  TriangleAlert,
  X,
  type LucideIcon,
} from 'lucide-react'
import { Fragment, type ReactElement, type WheelEvent } from 'react'
import { useStore } from 'zustand'
import type { Frame } from '@common/julia/contract/repl'
import { baseName } from '@common/platform/paths'
import { shortened } from '@common/platform/shorten'
import { openFile } from '@renderer/editor/documents'
import type { OpenEditor } from '@renderer/editor/editors'
import type { TextDocument } from '@renderer/editor/text-document'
import { errorActions } from '@renderer/julia/runs/error-actions'
import { resultsOf, type Result } from '@renderer/julia/runs/results'
import { IconButton } from '@renderer/ui/Button'
import { FittedText } from '@renderer/ui/FittedText'
import type { Tone } from '@renderer/ui/tone'
import { attempt } from '@renderer/workbench/notifications'
import { useSettings } from '@renderer/workbench/settings'
import { AfterLine, BelowLine } from './widgets'

const MAX_SUMMARY_LENGTH = 120
/** In pixels: the least and the most room for a summary's text, and what its padding and icons take. */
const [MIN_ROOM, MAX_ROOM, FRAME] = [60, 600, 44]
// eslint-disable-next-line no-control-regex
const COLOUR_CODES = /\x1b\[[\d;]*m/g

function fullText({ status }: Result): string {
  return (status.kind === 'value' ? status.text : status.kind === 'error' ? status.message : '')
    .replace(COLOUR_CODES, '')
    .trimEnd()
}

function summaryOf(result: Result): { text: string; tone: Tone; icon?: LucideIcon; name?: string } {
  const { status } = result
  const telling = (status.kind === 'error' && status.reason) || fullText(result)
  const [first = ''] = telling.trimStart().split('\n', 1)
  const line = first.replace(/:$/, '')
  const text = shortened(line, ({ length }) => length <= MAX_SUMMARY_LENGTH)
  switch (status.kind) {
    case 'value':
      return text ? { text, tone: 'good' } : { text, tone: 'good', icon: Check, name: 'Done' }
    case 'error':
      return { text, tone: 'error' }
    case 'running':
      return { text, tone: 'info', icon: LoaderCircle, name: 'Running' }
    case 'no-module':
      return { text: 'Not run: its module is not loaded', tone: 'warning', icon: TriangleAlert }
    case 'interrupted':
      return { text: 'Interrupted', tone: 'warning', icon: Ban }
    case 'cancelled':
      return { text: status.reason, tone: 'neutral', icon: Ban }
    default:
      return { text, tone: 'neutral', icon: Clock, name: 'Queued' }
  }
}

function Summary({ result, room, toggle }: { result: Result; room: number; toggle(): void }): ReactElement {
  const { text, tone, icon: Icon, name } = summaryOf(result)
  const { stale, expanded, status } = result
  const expands = fullText(result) !== ''
  const Chevron = expanded ? ChevronDown : ChevronRight
  return (
    <button
      type="button"
      className="inline-result"
      data-tone={stale ? 'neutral' : tone}
      data-kind={status.kind}
      data-stale={stale}
      aria-label={name}
      aria-expanded={expands ? expanded : undefined}
      title={stale ? 'Stale: the code has been edited, or Julia restarted, since this ran' : name}
      tabIndex={-1}
      disabled={!expands}
      onClick={toggle}
    >
      {Icon && <Icon className={status.kind === 'running' ? 'spin' : undefined} />}
      {text && <FittedText text={text} room={Math.max(MIN_ROOM, Math.min(MAX_ROOM, room - FRAME))} />}
      {expands && (status.kind === 'error' || fullText(result) !== text) && <Chevron />}
    </button>
  )
}

function TraceFrame({
  frame: { call, file, line, path },
  document,
}: {
  frame: Frame
  document: TextDocument
}): ReactElement {
  const target = file === document.key ? file : path
  const place = `${baseName(path ?? file.replace(/^\.[\\/]/, ''))}:${line}`
  return (
    <li>
      <code className="truncate" title={call}>
        {call}
      </code>
      {target === null ? (
        <span className="muted">{place}</span>
      ) : (
        <button
          type="button"
          className="link"
          title={target}
          onClick={() => attempt(() => openFile({ path: target, line: Math.max(line, 1) }))}
        >
          {place}
        </button>
      )}
    </li>
  )
}

/** The wheel scrolls the result while it can, and the editor after that. */
function keepWheel(element: HTMLElement | null): void {
  element?.addEventListener('wheel', (event) => {
    const { scrollTop, scrollHeight, clientHeight } = element
    const canScroll = event.deltaY < 0 ? scrollTop > 0 : scrollTop + clientHeight < scrollHeight - 1
    if (canScroll || Math.abs(event.deltaX) > Math.abs(event.deltaY)) event.stopPropagation()
  })
}

function Details({
  result,
  open: { editor, document },
  close,
}: {
  result: Result
  open: OpenEditor
  close(): void
}): ReactElement {
  const { status, stale } = result
  const isError = status.kind === 'error'
  const scrollEditor = ({ deltaY }: WheelEvent): void => editor.setScrollTop(editor.getScrollTop() + deltaY)
  return (
    <div
      className="result-details"
      role="group"
      aria-label={isError ? 'Error details' : 'Result details'}
      data-tone={stale ? 'neutral' : isError ? 'error' : 'good'}
      onWheel={scrollEditor}
    >
      <div ref={keepWheel} className="result-body" tabIndex={0}>
        <pre data-wrap={isError}>{fullText(result)}</pre>
        {isError && status.frames.length > 0 && (
          <ol aria-label="Stack trace">
            {status.frames.map((frame, index) => (
              <TraceFrame key={index} frame={frame} document={document} />
            ))}
          </ol>
        )}
      </div>
      {isError && !stale && result.again && <errorActions.Render again={result.again} />}
      <IconButton
        icon={Copy}
        label="Copy Result"
        onClick={() => attempt(() => navigator.clipboard.writeText(fullText(result)))}
      />
      <IconButton icon={X} label="Collapse Result" onClick={close} />
    </div>
  )
}

export function InlineResults(open: OpenEditor): ReactElement[] {
  const results = resultsOf(open.document)
  const all = useStore(results.store)
  const isShown = useSettings((settings) => settings.inlineResults)
  return (isShown ? all : []).map((result) => {
    const toggle = (): void => {
      results.update(result.ticket, { expanded: !result.expanded })
      open.editor.focus()
    }
    return (
      <Fragment key={result.ticket}>
        <AfterLine editor={open.editor} line={result.lastLine}>
          {(room) => <Summary result={result} room={room} toggle={toggle} />}
        </AfterLine>
        {result.expanded && (
          <BelowLine editor={open.editor} line={result.lastLine}>
            <Details result={result} open={open} close={toggle} />
          </BelowLine>
        )}
      </Fragment>
    )
  })
}
