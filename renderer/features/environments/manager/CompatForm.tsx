import { useCallback, useState, type ReactElement } from 'react'
import type { ProjectEdit } from '@common/features/environments/contract'
import type { Environment } from '@common/features/environments/model'
import { allows, compatProblem, describeRanges, parseCompat, suggestCompat } from '@common/julia/versions'
import { api } from '@renderer/api'
import { Button } from '@renderer/ui/Button'
import { FormHeading } from '@renderer/ui/SectionTabs'
import { useLoaded } from '@renderer/ui/use-loaded'
import { start } from '../state/changes'

interface Row {
  name: string
  uuid?: string
  /** In use now. */
  version: string | null
}

function Verdict({ row: { uuid, version }, entry }: { row: Row; entry: string }): ReactElement {
  const { value: versions = [] } = useLoaded(
    useCallback(async () => (uuid ? api.environments.versions(uuid) : []), [uuid]),
  )
  if (!entry) return <span className="muted">Any version, breaking ones too.</span>
  const problem = compatProblem(entry)
  if (problem)
    return (
      <span className="problem" role="alert">
        {problem}
      </span>
    )
  const ranges = parseCompat(entry)
  const allowed = versions.filter((each) => allows(ranges, each))
  const excludesCurrent = version !== null && !allows(ranges, version)
  return (
    <span data-tone={excludesCurrent ? 'warning' : 'neutral'} title={allowed.join(', ')}>
      {describeRanges(ranges)}
      {versions.length > 0 &&
        `: ${allowed.length} of ${versions.length} registered versions${allowed[0] ? `, up to ${allowed[0]}` : ''}`}
      {excludesCurrent && `. Leaves out ${version}, which is in use`}.
    </span>
  )
}

export function CompatForm({
  environment: { folder, project, packages, julia },
}: {
  environment: Environment
}): ReactElement {
  const [drafts, setDrafts] = useState<ReadonlyMap<string, string>>(new Map())
  const uuids = new Map(Object.entries({ ...project.extras, ...project.weakdeps, ...project.deps }))
  const names = [...new Set([...uuids.keys(), ...Object.keys(project.compat)])]
    .filter((name) => name !== 'julia')
    .sort()
  const rows: Row[] = [
    { name: 'julia', version: julia },
    ...names.map((name) => ({
      name,
      uuid: uuids.get(name),
      version: packages.find(({ uuid }) => uuid === uuids.get(name))?.version ?? null,
    })),
  ]
  const saved = new Map(Object.entries(project.compat))
  const edits = [...drafts]
    .filter(([name, text]) => text.trim() !== (saved.get(name) ?? ''))
    .map(([key, text]): ProjectEdit => ({ table: 'compat', key, value: text.trim() || null }))
  const isValid = edits.length > 0 && edits.every(({ value }) => typeof value !== 'string' || !compatProblem(value))
  const setDraft = (name: string, text: string): void => setDrafts(new Map(drafts).set(name, text))

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault()
        if (isValid)
          start(folder, {
            kind: 'edit',
            title: `Change the compat of ${edits.map(({ key }) => key).join(', ')}`,
            edits,
          })
      }}
    >
      <FormHeading title="Compat" hint="The versions that this project accepts.">
        <Button type="submit" variant="primary" disabled={!isValid}>
          Preview Compat
        </Button>
      </FormHeading>
      <ul className="form-rows">
        {rows.map((row) => {
          const { name, version } = row
          const entry = drafts.get(name) ?? saved.get(name) ?? ''
          const isCovered = entry.trim() !== '' && !compatProblem(entry) && allows(parseCompat(entry), version ?? '')
          const suggestion = version && !isCovered ? suggestCompat(version) : undefined
          return (
            <li key={name} className="compat-row">
              <span className="truncate">
                {name} <small className="muted">{version}</small>
              </span>
              <input
                className="field"
                aria-label={`Compat of ${name}`}
                aria-invalid={entry.trim() !== '' && compatProblem(entry) !== undefined}
                value={entry}
                onChange={(event) => setDraft(name, event.target.value)}
              />
              <small>
                <Verdict row={row} entry={entry.trim()} />{' '}
                {suggestion && (
                  <button type="button" className="link" onClick={() => setDraft(name, suggestion)}>
                    Use {suggestion}
                  </button>
                )}
              </small>
            </li>
          )
        })}
      </ul>
    </form>
  )
}
