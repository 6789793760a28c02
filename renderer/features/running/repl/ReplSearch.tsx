import { ChevronDown, ChevronUp, X } from 'lucide-react'
import { useEffect, useRef, useState, type ReactElement } from 'react'
import { replFocus, useRepls } from '@renderer/julia/repls/repls'
import type { Screen } from '@renderer/julia/repls/screen'
import { IconButton } from '@renderer/ui/Button'
import { FocusRequest, useFocusRequest } from '@renderer/workbench/focus'
import { tokenReader } from '@renderer/workbench/theme'

const searchFocus = new FocusRequest()

export function openSearch(): void {
  useRepls.setState({ searching: true })
  searchFocus.request()
}

function closeSearch(): void {
  useRepls.setState({ searching: false })
  replFocus.request()
}

export function ReplSearch({ screen: { search, terminal } }: { screen: Screen }): ReactElement {
  const input = useRef<HTMLInputElement>(null)
  const [query, setQuery] = useState('')
  const [{ resultIndex, resultCount }, setResults] = useState({ resultIndex: -1, resultCount: 0 })

  useFocusRequest(searchFocus, () => {
    input.current?.select()
    return true
  })
  useEffect(() => {
    const listener = search.onDidChangeResults(setResults)
    return () => {
      listener.dispose()
      search.clearDecorations()
      terminal.clearSelection()
    }
  }, [search, terminal])

  function find(direction: 'findNext' | 'findPrevious', text = query, incremental = false): void {
    const accent = tokenReader()('accent')
    const decorations = {
      matchBorder: accent,
      matchOverviewRuler: accent,
      activeMatchBorder: accent,
      activeMatchColorOverviewRuler: accent,
    }
    search[direction](text, { decorations, incremental })
  }

  // The newest output is at the bottom, so Enter searches upwards.
  return (
    <div className="repl-search floating" role="search">
      <input
        ref={input}
        className="field"
        aria-label="Find in REPL"
        placeholder="Find"
        value={query}
        onChange={({ target: { value } }) => {
          setQuery(value)
          find('findPrevious', value, true)
        }}
        onKeyDown={({ key, shiftKey }) =>
          key === 'Enter' ? find(shiftKey ? 'findNext' : 'findPrevious') : key === 'Escape' && closeSearch()
        }
      />
      <span className="muted" role="status">
        {query &&
          (resultCount === 0
            ? 'No results'
            : resultIndex < 0
              ? `${resultCount}+`
              : `${resultIndex + 1} of ${resultCount}`)}
      </span>
      <IconButton icon={ChevronUp} label="Previous Match" shortcut="Enter" onClick={() => find('findPrevious')} />
      <IconButton icon={ChevronDown} label="Next Match" shortcut="Shift+Enter" onClick={() => find('findNext')} />
      <IconButton icon={X} label="Close Search" shortcut="Escape" onClick={closeSearch} />
    </div>
  )
}
