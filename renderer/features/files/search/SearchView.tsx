import './search.css'
import {
  CaseSensitive,
  ChevronDown,
  ChevronRight,
  EyeOff,
  FolderOpen,
  LoaderCircle,
  Regex,
  ReplaceAll,
  TextSearch,
  WholeWord,
  X,
} from 'lucide-react'
import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react'
import { counted, formatCount } from '@common/platform/format'
import { MAX_SEARCH_HITS } from '@common/platform/limits'
import { filesChanged, openFile } from '@renderer/editor/documents'
import { Banner } from '@renderer/ui/Banner'
import { Button, IconButton } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { RowList } from '@renderer/ui/RowList'
import { runCommand } from '@renderer/workbench/commands'
import { useFocusRequest } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'
import { workspace } from '@renderer/workbench/workspace'
import { previewEdits } from './EditPreview'
import { offered, searchFocus } from './part'
import { countOf, FileLabel, HitLine, isDoubtful, narrowedTo, rowsOf } from './rows'
import { changeQuery, runSearch, useSearch } from './store'

const OPTIONS = [
  ['matchCase', 'Match Case', CaseSensitive],
  ['wholeWord', 'Whole Word', WholeWord],
  ['isRegex', 'Regular Expression', Regex],
  ['withIgnored', 'Search Ignored Files Too', EyeOff],
] as const

/** Searches again, so that the preview is of the files as they are now. */
async function replaceAll(): Promise<void> {
  const files = await runSearch()
  const { query, status } = useSearch.getState()
  const warnings = status === 'truncated' ? [`These are only the first ${formatCount(MAX_SEARCH_HITS)} matches.`] : []
  if (files?.length)
    await previewEdits({
      cause: 'replace',
      title: `Replace “${query.pattern}” with “${query.replacement}”`,
      verb: 'Replace',
      files,
      warnings,
    })
}

function Form(): ReactElement {
  const query = useSearch((state) => state.query)
  const pattern = useRef<HTMLInputElement>(null)
  useFocusRequest(searchFocus, () => {
    if (offered.pattern) changeQuery({ pattern: offered.pattern, isRegex: false })
    pattern.current?.focus()
    pattern.current?.select()
    return true
  })
  const field = (key: 'pattern' | 'replacement' | 'globs') => ({
    className: 'field',
    maxLength: 4000,
    value: query[key],
    onChange: ({ target }: { target: HTMLInputElement }) => changeQuery({ [key]: target.value }),
    onKeyDown: ({ key: pressed }: { key: string }) =>
      pressed === 'Enter' && attempt(key === 'replacement' ? replaceAll : runSearch),
  })
  return (
    <div className="search-form">
      <input ref={pattern} aria-label="Search for" placeholder="Search" {...field('pattern')} />
      <span>
        <input aria-label="Replace with" placeholder="Replace" {...field('replacement')} />
        <IconButton
          icon={ReplaceAll}
          label="Preview Replacing…"
          disabled={!query.pattern}
          onClick={() => attempt(replaceAll)}
        />
      </span>
      <input aria-label="Files to search" placeholder="Files, such as *.jl, !test" {...field('globs')} />
    </div>
  )
}

function Results(): ReactElement {
  const { files, title, warnings, status, error, query } = useSearch()
  const [closed, setClosed] = useState<string[]>([])
  const rows = useMemo(() => rowsOf(files, ({ path }) => !closed.includes(path)), [files, closed])
  const doubtful = countOf(narrowedTo(files, isDoubtful))
  const count = `${status === 'truncated' ? 'The first ' : ''}${counted(countOf(files), 'result')} in ${counted(files.length, 'file')}${doubtful > 0 ? `, ${formatCount(doubtful)} of them doubtful` : ''}`
  return (
    <>
      <p className="search-status" role="status">
        {status === 'running' && <LoaderCircle className="spin" />}
        <span className={error ? 'problem spacer' : 'muted spacer'}>
          {title && <b>{title}: </b>}
          {error ?? (files.length > 0 ? count : status === 'done' && 'Nothing was found.')}
        </span>
        {title && <IconButton icon={X} label="Back to Search" onClick={() => attempt(runSearch)} />}
      </p>
      {title &&
        warnings?.map((warning) => (
          <Banner key={warning} tone="warning">
            {warning}
          </Banner>
        ))}
      <div className="fill">
        {!title && !query.pattern && (
          <EmptyState icon={TextSearch} title="Search the project">
            Text that is not saved yet is searched too.
          </EmptyState>
        )}
        {rows.length > 0 && (
          <RowList
            label="Results"
            rows={rows}
            depthOf={({ hit }) => (hit ? 1 : 0)}
            isOpen={({ file, hit }) => (hit ? undefined : !closed.includes(file.path))}
            activate={({ file: { path }, hit }, focus) =>
              hit
                ? attempt(() => openFile({ path, ...hit }, { focus }))
                : setClosed(closed.includes(path) ? closed.filter((other) => other !== path) : [...closed, path])
            }
          >
            {({ file, hit }) =>
              hit ? (
                <>
                  <HitLine hit={hit} leadLength={12} withReplacement={!title && query.replacement !== ''} />
                  {hit.doubt && (
                    <span className="badge hit-doubt" data-tone="warning" title={hit.doubt}>
                      doubtful
                    </span>
                  )}
                </>
              ) : (
                <>
                  {closed.includes(file.path) ? <ChevronRight /> : <ChevronDown />}
                  <FileLabel file={file} />
                </>
              )
            }
          </RowList>
        )}
      </div>
    </>
  )
}

export default function SearchView(): ReactElement {
  const query = useSearch((state) => state.query)
  const hasList = useSearch((state) => state.title !== undefined)
  useEffect(() => filesChanged.on(() => useSearch.getState().title ?? changeQuery({})), [])
  return (
    <>
      <header className="view-header">
        <h2 className="spacer">Search</h2>
        {OPTIONS.map(([key, label, icon]) => (
          <IconButton
            key={key}
            icon={icon}
            label={label}
            aria-pressed={query[key]}
            onClick={() => changeQuery({ [key]: !query[key] })}
          />
        ))}
      </header>
      {workspace.folder !== null && <Form />}
      {workspace.folder !== null || hasList ? (
        <Results />
      ) : (
        <div className="fill">
          <EmptyState
            icon={FolderOpen}
            title="No project is open"
            actions={<Button onClick={() => runCommand('project.open')}>Open Project…</Button>}
          />
        </div>
      )}
    </>
  )
}
