import '@renderer/julia/questions/answers.css'
import './docstrings.css'
import { ArrowLeft, ArrowRight, House, SearchX, TextCursor } from 'lucide-react'
import { useEffect, useState, type KeyboardEvent, type ReactElement } from 'react'
import type { DocHit } from '@common/features/inspecting/model'
import { api } from '@renderer/api'
import { useActiveEditor } from '@renderer/editor/editors'
import { envelopeNow, useAnswers } from '@renderer/julia/questions/answers'
import { LastState, Unanswered } from '@renderer/julia/questions/states'
import { activeRepl } from '@renderer/julia/repls/repls'
import { nameAtCursor } from '@renderer/julia/runs/editor-commands'
import { IconButton } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { Keys } from '@renderer/ui/Keys'
import { rowAfterKey } from '@renderer/ui/roving'
import { SearchField } from '@renderer/ui/SearchField'
import { useSettled } from '@renderer/ui/use-settled'
import { VirtualList } from '@renderer/ui/VirtualList'
import { shortcutOf } from '@renderer/workbench/commands'
import { useFocusTarget } from '@renderer/workbench/focus'
import { logged } from '@renderer/workbench/log'
import { step, useTrail, visit } from '../navigation/trail'
import { Kind, NamePage } from './pages'
import { documentationFocus } from './part'

const TYPING_PAUSE_MS = 150
const CURSOR_PAUSE_MS = 300

const open = ({ module, name }: DocHit): void => visit({ module, name })

/** Shows each documented name that the editor's cursor comes to rest on. */
function useCursorFollowing(follows: boolean): void {
  const editor = useActiveEditor()
  useEffect(() => {
    if (!follows || editor?.document.model.getLanguageId() !== 'julia') return
    let timer: ReturnType<typeof setTimeout> | undefined
    async function look(mine: typeof timer): Promise<void> {
      const name = editor && (await nameAtCursor(editor))
      const page =
        name && activeRepl()?.state === 'idle' && (await api.inspecting.docPage({ ...envelopeNow(), ...name }))
      if (page && page.sections.length > 0 && timer === mine) visit({ module: page.module, name: page.name })
    }
    function lookSoon(): void {
      clearTimeout(timer)
      // A name that Julia does not know leaves the page as it is.
      timer = setTimeout(() => void look(timer).catch(logged('following the cursor')), CURSOR_PAUSE_MS)
    }
    const listener = editor.editor.onDidChangeCursorPosition(lookSoon)
    lookSoon()
    return () => {
      listener.dispose()
      clearTimeout(timer)
      timer = undefined
    }
  }, [follows, editor])
}

function Home(): ReactElement {
  const { value: paths, error } = useAnswers('inspecting')('modules', {})
  if (!paths) return <Unanswered error={error} />
  const shortcut = shortcutOf('documentation.atCursor')
  const roots = paths.filter((path) => /^(Main\.)?[^.]+$/.test(path) && !/^__|_jll$/.test(path))
  return (
    <div className="page doc-page doc-home">
      <p className="muted">
        Search above
        {shortcut && (
          <>
            , or press <Keys shortcut={shortcut} /> on a name in the editor
          </>
        )}
        .
      </p>
      <h3 className="doc-part">Loaded modules</h3>
      <ul>
        {roots.sort().map((path) => (
          <li key={path}>
            <button type="button" className="link truncate" onClick={() => visit({ module: 'Main', name: path })}>
              {path}
            </button>
          </li>
        ))}
      </ul>
    </div>
  )
}

function Hits({ hits, current }: { hits: DocHit[]; current: number }): ReactElement {
  if (hits.length === 0)
    return (
      <EmptyState icon={SearchX} title="Nothing matches">
        The search covers what this REPL has loaded.
      </EmptyState>
    )
  return (
    <>
      <VirtualList items={hits} estimate={28} current={current} role="listbox" aria-label="Search results">
        {(hit, index) => (
          <div role="option" className="doc-hit list-row" aria-selected={index === current} onClick={() => open(hit)}>
            <code className="truncate">{hit.name}</code>
            <small className="muted truncate spacer">{hit.module}</small>
            <Kind kind={hit.kind} />
          </div>
        )}
      </VirtualList>
      <LastState />
    </>
  )
}

export default function DocumentationView(): ReactElement {
  const { stops, at, followsCursor } = useTrail()
  const stop = stops[at] ?? { query: '' }
  const typed = 'query' in stop ? stop.query : ''
  const query = useSettled(typed.trim(), TYPING_PAUSE_MS)
  const ask = useAnswers('inspecting')
  const found = query && query === typed.trim() ? ask('searchDocs', { query }) : {}
  const [current, setCurrent] = useState(0)
  /** Enter came before the results. */
  const [opensFirst, setOpensFirst] = useState(false)
  const first = opensFirst ? found.value?.[0] : undefined
  useEffect(() => {
    if (!first) return
    setOpensFirst(false)
    open(first)
  }, [first])
  const search = useFocusTarget<HTMLInputElement>(documentationFocus)
  useCursorFollowing(followsCursor)

  function onType(text: string): void {
    visit({ query: text }, typed !== '')
    setCurrent(0)
    setOpensFirst(false)
  }

  function onKeyDown(event: KeyboardEvent): void {
    const hits = found.value ?? []
    setCurrent(rowAfterKey(event, current, hits.length) ?? current)
    if (event.key !== 'Enter' || !typed) return
    if (hits[current]) open(hits[current])
    else setOpensFirst(true)
  }

  return (
    <div className="column" onKeyDown={({ altKey, key }) => altKey && step({ ArrowLeft: -1, ArrowRight: 1 }[key] ?? 0)}>
      <div className="toolbar doc-toolbar">
        <IconButton icon={ArrowLeft} label="Back" shortcut="Alt+←" disabled={at === 0} onClick={() => step(-1)} />
        <IconButton
          icon={ArrowRight}
          label="Forward"
          shortcut="Alt+→"
          disabled={at === stops.length - 1}
          onClick={() => step(1)}
        />
        <IconButton icon={House} label="Loaded Modules" onClick={() => visit({ query: '' })} />
        <SearchField
          ref={search}
          label="Search documentation"
          maxLength={200}
          value={typed}
          onChange={onType}
          onKeyDown={onKeyDown}
        />
        <IconButton
          icon={TextCursor}
          label="Follow the Cursor"
          aria-pressed={followsCursor}
          onClick={() => useTrail.setState({ followsCursor: !followsCursor })}
        />
      </div>
      <div className="fill">
        {!('query' in stop) ? (
          <NamePage key={`${stop.module}.${stop.name}`} name={stop} />
        ) : !typed.trim() ? (
          <Home />
        ) : found.value ? (
          <Hits hits={found.value} current={current} />
        ) : (
          <Unanswered error={found.error} />
        )}
      </div>
    </div>
  )
}
