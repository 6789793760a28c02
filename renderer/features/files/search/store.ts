import { create } from 'zustand'
import type { FileHits } from '@common/features/code-help'
import type { Query } from '@common/features/files/search-contract'
import { messageOf } from '@common/platform/errors'
import { api } from '@renderer/api'
import { openDocuments } from '@renderer/editor/documents'
import { revealView } from '@renderer/workbench/views'

const TYPING_PAUSE_MS = 120

interface SearchState {
  query: Required<Query>
  files: FileHits[]
  /** Set when the list is not that of the query, as for references. */
  title?: string
  /** What that list may lack. They go with its title. */
  warnings?: string[]
  status: 'idle' | 'running' | 'done' | 'truncated'
  error?: string
}

export const useSearch = create<SearchState>(() => ({
  query: {
    pattern: '',
    isRegex: false,
    matchCase: false,
    wholeWord: false,
    globs: '',
    withIgnored: false,
    replacement: '',
  },
  files: [],
  status: 'idle',
}))

let lastId = 0
let timer: ReturnType<typeof setTimeout> | undefined

function stop(): void {
  lastId++
  clearTimeout(timer)
  void api.search.cancel()
}

/** Resolves with all the hits, or with undefined if it failed or another search took over. */
export async function runSearch(): Promise<FileHits[] | undefined> {
  const { query } = useSearch.getState()
  stop()
  const id = lastId
  if (!query.pattern) return void useSearch.setState({ files: [], status: 'idle', title: undefined, error: undefined })
  const byPath = new Map<string, FileHits>()
  const sorted = (): FileHits[] => [...byPath.values()].sort((a, b) => a.path.localeCompare(b.path))
  // The old hits stay until the first new ones come, so that the list does not flicker.
  useSearch.setState({ status: 'running', title: undefined, error: undefined })
  let finish = (): void => undefined
  const finished = new Promise<void>((resolve) => (finish = resolve))
  const stopListening = api.search.on('found', (found) => {
    if (found.id === id && found.isLast) finish()
    if (found.id !== id || id !== lastId) return
    for (const { path, hits } of found.files)
      byPath.set(path, { path, hits: [...(byPath.get(path)?.hits ?? []), ...hits] })
    useSearch.setState({ files: sorted() })
  })
  const unsaved = openDocuments().flatMap(({ path, model, state }) =>
    path !== null && state.getState().dirty ? { path, text: model.getValue() } : [],
  )
  try {
    const { truncated } = await api.search.run({ id, query, unsaved })
    await finished
    if (id === lastId) useSearch.setState({ files: sorted(), status: truncated ? 'truncated' : 'done' })
    return id === lastId ? sorted() : undefined
  } catch (error) {
    return void (id === lastId && useSearch.setState({ files: [], status: 'done', error: messageOf(error) }))
  } finally {
    stopListening()
  }
}

export function changeQuery(change: Partial<Query>): void {
  useSearch.setState(({ query }) => ({ query: { ...query, ...change } }))
  clearTimeout(timer)
  timer = setTimeout(() => void runSearch(), TYPING_PAUSE_MS)
}

export function showHits(title: string, files: FileHits[], warnings: string[]): void {
  stop()
  useSearch.setState({ title, files, warnings, status: 'done', error: undefined })
  revealView('Search')
}
