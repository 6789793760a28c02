import { useMemo, useState, type ReactElement } from 'react'
import type { DocPage, ModuleEntry, NameKind } from '@common/features/inspecting/model'
import type { Name } from '@common/julia/locations'
import { formatCount } from '@common/platform/format'
import { useAnswers } from '@renderer/julia/questions/answers'
import { SourceLink } from '@renderer/julia/questions/SourceLink'
import { LastState, Unanswered } from '@renderer/julia/questions/states'
import { Segments } from '@renderer/ui/Fields'
import { SearchField } from '@renderer/ui/SearchField'
import { VirtualList } from '@renderer/ui/VirtualList'
import { inspectName } from '../navigation/subjects'
import { visit } from '../navigation/trail'
import { DocNodes } from './DocNodes'

export const Kind = ({ kind }: { kind: NameKind }): ReactElement => (
  <span
    className="badge"
    data-tone={kind === 'function' ? 'info' : kind === 'type' ? 'good' : kind === 'macro' ? 'error' : 'neutral'}
  >
    {kind}
  </span>
)

function Docstrings({ page }: { page: DocPage }): ReactElement {
  if (page.sections.length === 0) return <p className="muted doc-section">No docstring.</p>
  return (
    <>
      {page.sections.map(({ content, source }, index) => (
        <div key={index} className="doc-section">
          <DocNodes nodes={content} />
          {page.sections.length > 1 && <SourceLink source={source} />}
        </div>
      ))}
    </>
  )
}

function Heading({ page }: { page: DocPage }): ReactElement {
  const { module, name, kind, path } = page
  const owner = path === name || kind === 'keyword' ? null : module
  return (
    <header className="doc-heading">
      <h2>
        {owner && (
          <button type="button" className="link" onClick={() => visit({ module: 'Main', name: owner })}>
            {owner}.
          </button>
        )}
        {name}
      </h2>
      <Kind kind={kind} />
      <span className="spacer" />
      {(kind === 'function' || kind === 'type') && (
        <button type="button" className="link source-link" onClick={() => inspectName({ module, name })}>
          {kind === 'type' ? 'inspect' : 'methods'}
        </button>
      )}
      <SourceLink source={page.source} label="source" />
    </header>
  )
}

/** Its docstring is fetched when it scrolls into view. */
function Entry({ module, entry }: { module: string; entry: ModuleEntry }): ReactElement {
  const { value: page, error } = useAnswers('inspecting')('docPage', { module, name: entry.name })
  return (
    <article className="doc-entry" aria-label={entry.name}>
      <header>
        <button type="button" className="link truncate" onClick={() => visit({ module, name: entry.name })}>
          <code>{entry.name}</code>
        </button>
        <Kind kind={entry.kind} />
        <small className="muted spacer">{entry.visibility}</small>
        <SourceLink source={page?.source ?? null} label="source" />
      </header>
      {page ? <Docstrings page={page} /> : <p className="muted doc-section">{error ?? '…'}</p>}
    </article>
  )
}

const VISIBILITIES = ['exported', 'public', 'internal']

function ModulePage({ page, path }: { page: DocPage; path: string }): ReactElement {
  const { value: all, error } = useAnswers('inspecting')('moduleEntries', { module: path })
  const [part, setPart] = useState<'all' | 'public' | 'internal'>('all')
  const [filter, setFilter] = useState('')
  const entries = useMemo(
    () =>
      (all ?? [])
        .filter(({ visibility }) => part === 'all' || (visibility === 'internal') === (part === 'internal'))
        .filter(({ name }) => name.toLowerCase().includes(filter.trim().toLowerCase()))
        .sort(
          (a, b) =>
            VISIBILITIES.indexOf(a.visibility) - VISIBILITIES.indexOf(b.visibility) || a.name.localeCompare(b.name),
        ),
    [all, part, filter],
  )
  const header = (
    <>
      <Heading page={page} />
      <Docstrings page={page} />
      <h3 className="doc-part">Reference {all && <span className="muted">{formatCount(entries.length)}</span>}</h3>
      {error && <p className="problem">{error}</p>}
    </>
  )
  return (
    <div className="column">
      <div className="fill">
        <VirtualList
          className="doc-page doc-module"
          items={entries}
          estimate={120}
          header={header}
          current={filter ? 0 : -1}
          role="group"
          aria-label={path}
        >
          {(entry) => <Entry key={entry.name} module={path} entry={entry} />}
        </VirtualList>
      </div>
      <div className="toolbar doc-filter">
        <SearchField label="Filter names" value={filter} onChange={setFilter} />
        <Segments
          label="Which names"
          value={part}
          options={{ all: 'All', public: 'Public', internal: 'Internal' }}
          onChange={setPart}
        />
      </div>
    </div>
  )
}

export function NamePage({ name }: { name: Name }): ReactElement {
  const { value: page, error } = useAnswers('inspecting')('docPage', name)
  if (!page) return <Unanswered error={error} />
  return (
    <>
      {page.path ? (
        <ModulePage page={page} path={page.path} />
      ) : (
        <article className="page doc-page" aria-label={page.name} tabIndex={0}>
          <Heading page={page} />
          <Docstrings page={page} />
        </article>
      )}
      <LastState />
    </>
  )
}
