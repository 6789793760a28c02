import '@renderer/julia/questions/answers.css'
import './repl-history.css'
import { FilePlus2, History, SearchX, SquareTerminal } from 'lucide-react'
import { useMemo, useState, type KeyboardEvent, type ReactElement } from 'react'
import type { HistoryEntry } from '@common/features/inspecting/contract'
import { useAnswers } from '@renderer/julia/questions/answers'
import { Unanswered } from '@renderer/julia/questions/states'
import { Button } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { JuliaCode } from '@renderer/ui/JuliaCode'
import { rowAfterKey } from '@renderer/ui/roving'
import { SearchField } from '@renderer/ui/SearchField'
import { VirtualList } from '@renderer/ui/VirtualList'
import { useFocusTarget } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'
import { sendToEditor, sendToPrompt } from './actions'
import { historyFocus } from './part'

const SHOWN_LINES = 4

function Entry({ entry: { code, mode } }: { entry: HistoryEntry }): ReactElement {
  const lines = code.split('\n')
  const shown = lines.slice(0, SHOWN_LINES).join('\n').slice(0, 400)
  return (
    <pre>
      {mode !== 'julia' && <span className="muted">{mode}&gt; </span>}
      {mode === 'julia' ? <JuliaCode text={shown} /> : shown}
      {shown.length < code.length && ' …'}
    </pre>
  )
}

export default function HistoryView(): ReactElement {
  const { value: all, error } = useAnswers('inspecting')('history', {})
  const [query, setQuery] = useState('')
  /** By its text, since each command moves the others down. */
  const [chosen, setChosen] = useState<string>()
  const entries = useMemo(() => {
    const words = query.toLowerCase().split(/\s+/)
    return (all ?? []).filter(({ code }) => words.every((word) => code.toLowerCase().includes(word)))
  }, [all, query])
  const index = Math.max(
    0,
    entries.findIndex(({ code }) => code === chosen),
  )
  const current = entries[index]
  const search = useFocusTarget<HTMLInputElement>(historyFocus)
  const send = (action: typeof sendToPrompt): void => attempt(() => current && action(current))

  function onKeyDown(event: KeyboardEvent): void {
    const next = rowAfterKey(event, index, entries.length)
    if (next !== undefined) setChosen(entries[next]?.code)
    if (event.key !== 'Enter') return
    event.preventDefault()
    send(event.shiftKey ? sendToEditor : sendToPrompt)
  }

  return (
    <>
      <div className="toolbar">
        <SearchField
          ref={search}
          label="Search the REPL’s history"
          value={query}
          onChange={(text) => {
            setQuery(text)
            setChosen(undefined)
          }}
          onKeyDown={onKeyDown}
        />
      </div>
      <div className="fill">
        {!all ? (
          <Unanswered error={error} />
        ) : all.length === 0 ? (
          <EmptyState icon={History} title="No history yet">
            What you type at the prompt appears here.
          </EmptyState>
        ) : entries.length === 0 ? (
          <EmptyState icon={SearchX} title="Nothing matches" />
        ) : (
          <VirtualList
            items={entries}
            estimate={27}
            current={index}
            role="listbox"
            aria-label="Commands, newest first"
            onKeyDown={onKeyDown}
          >
            {(entry, at) => (
              <div
                role="option"
                className="history-entry list-row"
                aria-selected={at === index}
                title={entry.time}
                onClick={() => setChosen(entry.code)}
                onDoubleClick={() => send(sendToPrompt)}
              >
                <Entry entry={entry} />
              </div>
            )}
          </VirtualList>
        )}
      </div>
      <div className="toolbar history-actions">
        <Button icon={SquareTerminal} title="Enter" disabled={!current} onClick={() => send(sendToPrompt)}>
          To Prompt
        </Button>
        <Button icon={FilePlus2} title="Shift+Enter" disabled={!current} onClick={() => send(sendToEditor)}>
          To Editor
        </Button>
      </div>
    </>
  )
}
