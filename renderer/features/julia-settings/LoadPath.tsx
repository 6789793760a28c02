import { useCallback, useState, type ReactElement } from 'react'
import type { Facts } from '@common/features/julia-settings/contract'
import { api } from '@renderer/api'
import { Button } from '@renderer/ui/Button'
import { Switch } from '@renderer/ui/Fields'
import { FormHeading } from '@renderer/ui/SectionTabs'
import { useLoaded } from '@renderer/ui/use-loaded'
import { originAfterStartup, OriginBadge, PathListEditor, Source, type SectionProps } from './parts'
import { Reproducibility } from './Reproducibility'
import { saveLaunch } from './store'

const DEFAULT_ENTRIES = ['@', '@v#.#', '@stdlib']
const NO_ENTRIES: Facts['loadPath'] = []
const MEANINGS = new Map([
  ['@', 'the active project'],
  ['@v#.#', 'the shared environment'],
  ['@stdlib', 'the standard library'],
])

const named = (entry: string): string => (MEANINGS.has(entry) ? `${entry} (${MEANINGS.get(entry)})` : entry)

function Lookup({ loadPath }: Pick<Facts, 'loadPath'>): ReactElement {
  const [text, setText] = useState('')
  const name = text.trim()
  const find = useCallback(async () => {
    const paths = await api.juliaSettings.providers({ name, paths: loadPath.flatMap(({ path }) => path ?? []) })
    const [first, ...shadowed] = [...new Set(paths)].map((path) =>
      named(loadPath.find((each) => each.path === path)?.entry ?? path),
    )
    if (!first) return name && `No entry has ${name}, so using it fails.`
    return `${name} comes from ${first}.${shadowed.length ? ` That shadows ${shadowed.join(' and ')}.` : ''}`
  }, [name, loadPath])
  return (
    <div className="stack">
      <FormHeading title="Where does it come from?" />
      <label className="lookup">
        <code>using</code>
        <input
          className="field"
          aria-label="Package to look up"
          placeholder="Package"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <span role="status">{useLoaded(find).value}</span>
      </label>
    </div>
  )
}

function Stack({ description, probe }: SectionProps): ReactElement {
  const { effective, origins } = description
  const [draft, setDraft] = useState<string[]>()
  function apply(loadPath: string[]): void {
    saveLaunch({ loadPath })
    setDraft(undefined)
  }
  return (
    <div className="stack">
      <FormHeading title="LOAD_PATH" hint="A package is loaded from the first entry that has it.">
        {!draft && (
          <Button disabled={effective.projectOnly} onClick={() => setDraft(effective.loadPath ?? DEFAULT_ENTRIES)}>
            Edit
          </Button>
        )}
        {originAfterStartup(probe, 'loadPath', origins.loadPath) === 'startup.jl' && (
          <OriginBadge origin="startup.jl" />
        )}
        <Source description={description} name="loadPath" />
      </FormHeading>
      {draft ? (
        <>
          <PathListEditor
            noun="Entry"
            entries={draft}
            emptyEntry="Empty: @, @v#.# and @stdlib go here"
            onChange={setDraft}
          />
          <div className="actions">
            <Button onClick={() => setDraft(undefined)}>Discard</Button>
            <Button variant="primary" onClick={() => apply(draft)}>
              Apply
            </Button>
          </div>
        </>
      ) : (
        <ol className="form-rows" aria-label="Environment stack">
          {probe?.started.loadPath.map(({ entry, path }, index) => (
            <li key={index} className="fact">
              <code>{entry}</code>{' '}
              <div>
                <code className="muted">{path ?? 'Nothing'}</code>
              </div>{' '}
              <span className="muted">{MEANINGS.get(entry)}</span>
            </li>
          ))}
        </ol>
      )}
      <ul className="form-rows">
        <li>
          <Switch
            label="Project only"
            checked={effective.projectOnly === true}
            onChange={(projectOnly) => saveLaunch({ projectOnly })}
          />
          <span>Project only</span>
          <span className="muted truncate spacer">
            Nothing loads that the project does not list, standard libraries included.
          </span>
          <Source description={description} name="projectOnly" />
        </li>
      </ul>
    </div>
  )
}

export function LoadPath(props: SectionProps): ReactElement {
  return (
    <>
      <Stack {...props} />
      <Lookup loadPath={props.probe?.started.loadPath ?? NO_ENTRIES} />
      <Reproducibility description={props.description} />
    </>
  )
}
