import './environments.css'
import { useCallback, useMemo, useRef, useState, type KeyboardEvent, type ReactElement } from 'react'
import type { PackageSpec } from '@common/features/environments/contract'
import { packageSearch, type Listed } from '@common/features/environments/search'
import { describeOperation, isPackageName, parseSpecs } from '@common/features/environments/specs'
import { messageOf } from '@common/platform/errors'
import { api } from '@renderer/api'
import { Button } from '@renderer/ui/Button'
import { Modal } from '@renderer/ui/Modal'
import { useLoaded } from '@renderer/ui/use-loaded'
import { attempt } from '@renderer/workbench/notifications'
import { showOverlay } from '@renderer/workbench/overlay'
import { addRegistry } from '../state/actions'
import { perform } from '../state/changes'

type Verb = 'add' | 'develop'

async function loadAvailable() {
  const available = await api.environments.available()
  const seen = new Set<string>()
  /** Names that more than one package has. */
  const shared = new Set<string>()
  for (const { name } of available.packages) (seen.has(name) ? shared : seen).add(name)
  return { ...available, shared, search: packageSearch(available.packages) }
}

function parsed(text: string): { specs: PackageSpec[]; problem?: string } {
  try {
    return { specs: parseSpecs(text) }
  } catch (error) {
    return { specs: [], problem: messageOf(error) }
  }
}

function VersionPicker({
  listed,
  version,
  onChange,
}: {
  listed: Listed
  version: string
  onChange(version: string): void
}): ReactElement {
  const { value: versions = [] } = useLoaded(useCallback(() => api.environments.versions(listed.uuid), [listed.uuid]))
  // Pkg takes no build number here.
  const offered = [...new Set([...versions.map((each) => each.replace(/[+-].*/, '')), version].filter(Boolean))]
  return (
    <select
      className="field"
      aria-label={`Version of ${listed.name}`}
      value={version}
      onChange={(event) => onChange(event.target.value)}
    >
      <option value="">Newest that fits</option>
      {offered.map((each) => (
        <option key={each}>{each}</option>
      ))}
    </select>
  )
}

function AddDialog({
  verb,
  folder,
  close,
}: {
  verb: Verb
  folder: string
  close(specs: PackageSpec[] | null): void
}): ReactElement {
  const { value: available, error } = useLoaded(loadAvailable)
  const input = useRef<HTMLInputElement>(null)
  const [text, setText] = useState('')
  const [highlighted, setHighlighted] = useState(0)
  const word = /[^\s,]*$/.exec(text)?.[0] ?? ''
  const [identity = '', version = ''] = word.split('@')
  const [name = '', uuid = ''] = identity.split('=')
  const matches = useMemo(
    () =>
      (isPackageName(name) ? (available?.search(name) ?? []) : []).filter((each) =>
        each.uuid.startsWith(uuid.toLowerCase()),
      ),
    [available, name, uuid],
  )
  const current = matches[highlighted]
  /** Only its UUID tells a package from another of the same name. */
  const wordFor = (listed: Listed): string =>
    available?.shared.has(listed.name) ? `${listed.name}=${listed.uuid}` : listed.name
  const before = text.slice(0, text.length - word.length)
  const chosen = current?.name === name ? wordFor(current) : identity
  const { specs, problem } = parsed(before + chosen + word.slice(identity.length))

  function replaceWord(next: string): void {
    setText(before + next)
    setHighlighted(0)
    input.current?.focus()
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    // Enter completes half a name, and goes ahead with a whole one.
    const completes = current && word === name && current.name !== name
    if (step && matches.length) setHighlighted((highlighted + step + matches.length) % matches.length)
    else if (event.key !== 'Enter') return
    else if (completes) replaceWord(wordFor(current))
    else if (specs.length) close(specs)
    event.preventDefault()
  }

  const addGeneral = (): void => {
    close(null)
    attempt(() => addRegistry(folder))
  }
  return (
    <Modal
      title={verb === 'add' ? 'Add Packages' : 'Develop Packages'}
      className="dialog add-dialog"
      onDismiss={() => close(null)}
    >
      <input
        ref={input}
        className="field"
        role="combobox"
        aria-label="Packages"
        aria-expanded={matches.length > 0}
        aria-controls="package-matches"
        aria-activedescendant={current && `match-${current.uuid}`}
        placeholder={
          verb === 'add'
            ? 'Name, Name@1.2, Name#branch, a URL or a path'
            : 'A name, a URL, or the path of a package’s folder'
        }
        value={text}
        onChange={(event) => {
          setText(event.target.value)
          setHighlighted(0)
        }}
        onKeyDown={onKeyDown}
      />
      <div className="package-matches">
        <ul id="package-matches" role="listbox" aria-label="Matching packages" hidden={matches.length === 0}>
          {matches.map((match) => (
            <li
              key={match.uuid}
              id={`match-${match.uuid}`}
              ref={(row) => void (match === current && row?.scrollIntoView({ block: 'nearest' }))}
              role="option"
              aria-selected={match === current}
              onClick={() => replaceWord(wordFor(match))}
            >
              <span className="truncate spacer">{match.name}</span>
              {available?.shared.has(match.name) && <code className="muted">{match.uuid.slice(0, 8)}</code>}
              <span className="muted">{match.registry ?? 'Standard library'}</span>
            </li>
          ))}
        </ul>
        {matches.length === 0 && (
          <p className="muted">
            {error ??
              (!available
                ? 'Reading the registries…'
                : isPackageName(name)
                  ? `No installed registry has a package like “${name}”.`
                  : `Type to search ${available.packages.length.toLocaleString('en')} packages. Put a space between several.`)}
          </p>
        )}
      </div>
      {available?.registries.length === 0 && (
        <p className="muted">
          No registry is installed, so only the standard library is listed.{' '}
          <button type="button" className="link" onClick={addGeneral}>
            Add a registry
          </button>
        </p>
      )}
      {[...(available?.problems ?? []), ...(problem && !/[@#]$/.test(text) ? [problem] : [])].map((message) => (
        <p key={message} className="problem" role="alert">
          {message}
        </p>
      ))}
      <div className="add-summary">
        <code className="truncate spacer muted">
          {specs.length > 0 && `pkg> ${describeOperation({ kind: 'packages', verb, specs }).command}`}
        </code>
        {verb === 'add' && current?.name === name && current.registry && (
          <VersionPicker
            listed={current}
            version={version}
            onChange={(next) => replaceWord(next ? `${chosen}@${next}` : chosen)}
          />
        )}
      </div>
      <div className="actions">
        <Button onClick={() => close(null)}>Cancel</Button>
        <Button variant="primary" disabled={specs.length === 0} onClick={() => close(specs)}>
          Preview
        </Button>
      </div>
    </Modal>
  )
}

export async function addPackages(folder: string, verb: Verb = 'add'): Promise<void> {
  const specs = await showOverlay<PackageSpec[] | null>((close) => (
    <AddDialog verb={verb} folder={folder} close={close} />
  ))
  if (specs) await perform(folder, { kind: 'packages', verb, specs })
}
