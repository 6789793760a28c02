import { useCallback, useState, type ReactElement, type ReactNode } from 'react'
import { isPackageName } from '@common/features/environments'
import type { StartupStep } from '@common/features/julia-settings/contract'
import type { EntryChange, StartupFile } from '@common/features/julia-settings/startup-contract'
import type { StartupEntry } from '@common/features/julia-settings/startup-entries'
import { api } from '@renderer/api'
import { documentFor, openFile } from '@renderer/editor/documents'
import { startOn, useEnvironments } from '@renderer/features/environments'
import { Banner } from '@renderer/ui/Banner'
import { Button } from '@renderer/ui/Button'
import { Segments, Switch } from '@renderer/ui/Fields'
import { FormHeading } from '@renderer/ui/SectionTabs'
import { useLoaded } from '@renderer/ui/use-loaded'
import { runCommand } from '@renderer/workbench/commands'
import { ask, askFields, askText } from '@renderer/workbench/dialogs'
import { attempt, notify } from '@renderer/workbench/notifications'
import { FileLink, Source, type SectionProps } from './parts'
import { activeProject, refreshLaunch, runTask, saveLaunch } from './store'

type Key = Pick<StartupEntry, 'kind' | 'name'>

const USUAL: (Key & { title: string; hint: string })[] = [
  { kind: 'package', name: 'Revise', title: 'Revise', hint: 'Takes up edits without a restart' },
  { kind: 'package', name: 'OhMyREPL', title: 'OhMyREPL', hint: 'Colours what you type' },
  { kind: 'package', name: 'BenchmarkTools', title: 'BenchmarkTools', hint: '@btime and @benchmark' },
  { kind: 'package', name: 'JET', title: 'JET', hint: 'Finds errors from types' },
  { kind: 'variable', name: 'JULIA_EDITOR', title: 'Editor', hint: 'What @edit opens outside Trefoil' },
  { kind: 'activate', name: '', title: 'Activate the folder’s project', hint: 'When Julia starts with no --project' },
]
const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' })

const isSame = (a: Key, b: Key): boolean => a.kind === b.kind && a.name === b.name

function rewrite({ path }: StartupFile, action: () => Promise<unknown>): void {
  if (documentFor(path)?.state.getState().dirty)
    notify('warning', 'startup.jl is open with unsaved text. Save or revert it first.')
  else attempt(() => action().then(refreshLaunch))
}

function EntryRow({
  file,
  entry,
  title,
  hint,
  paths,
}: {
  file: StartupFile
  entry: Key & Partial<StartupEntry>
  title: string
  hint?: string
  paths: string
}): ReactElement {
  const { kind, name, scope, value, line } = entry
  const shared = useEnvironments((state) => state.shared)
  const isLoaded = kind === 'package' && scope !== undefined && paths !== ''
  const { value: providers } = useLoaded(
    useCallback(
      async () => (isLoaded ? api.juliaSettings.providers({ name, paths: paths.split('\n') }) : undefined),
      [isLoaded, name, paths],
    ),
  )
  const change = (next: Partial<EntryChange>): void =>
    rewrite(file, () => api.startup.change({ kind, name, value, scope: scope ?? null, ...next }))
  async function askForValue(): Promise<void> {
    const text = await askText({ title, label: `Value of ${name}`, initial: value, confirm: 'Set' })
    if (text !== null) change({ scope: scope ?? 'always', value: text })
  }
  const toggle = (on: boolean): void =>
    on && kind === 'variable' ? attempt(askForValue) : change({ scope: on ? 'repl' : null })
  return (
    <li>
      <Switch label={title} checked={scope !== undefined} onChange={toggle} />
      <span>{title}</span>
      <span className="muted truncate spacer">
        {value === undefined ? (
          hint
        ) : (
          <button type="button" className="link" title="Change the value" onClick={() => attempt(askForValue)}>
            {value || '(empty)'}
          </button>
        )}
      </span>
      {isLoaded && providers?.length === 0 && shared && (
        <Button onClick={() => startOn(shared, 'add', [{ name }])}>Install {name}…</Button>
      )}
      {line !== undefined && (
        <FileLink path={file.path} line={line}>
          line {line}
        </FileLink>
      )}
      {scope && (
        <Segments
          label={`When ${title} applies`}
          value={scope}
          options={{ repl: 'REPL Only', always: 'Scripts Too' }}
          onChange={(next) => change({ scope: next })}
        />
      )}
    </li>
  )
}

function Entries({ file, paths }: { file: StartupFile; paths: string }): ReactElement {
  const others = file.entries.filter(
    (entry, index) =>
      !USUAL.some((usual) => isSame(usual, entry)) &&
      file.entries.findLastIndex((other) => isSame(other, entry)) === index,
  )
  async function addPackage(): Promise<void> {
    const name = await askText({
      title: 'Load a Package at Start-up',
      label: 'Package',
      confirm: 'Add',
      check: (text) => (isPackageName(text) ? undefined : 'That is not a package’s name.'),
    })
    if (name !== null) rewrite(file, () => api.startup.change({ kind: 'package', name, scope: 'repl' }))
  }
  async function addVariable(): Promise<void> {
    const answer = await askFields({
      title: 'Set a Variable at Start-up',
      confirm: 'Add',
      fields: { name: { label: 'Name' }, value: { label: 'Value', optional: true } },
    })
    if (answer) rewrite(file, () => api.startup.change({ kind: 'variable', ...answer, scope: 'always' }))
  }
  return (
    <fieldset className="stack" disabled={file.problem !== null}>
      <FormHeading title="Entries" hint="A package switched on here only warns if it is missing.">
        <Button onClick={() => attempt(addPackage)}>Add Package…</Button>
        <Button onClick={() => attempt(addVariable)}>Add Variable…</Button>
      </FormHeading>
      {file.problem && <Banner tone="error">{file.problem}</Banner>}
      <ul className="form-rows" aria-label="Entries">
        {USUAL.map((usual) => (
          <EntryRow
            key={usual.title}
            file={file}
            paths={paths}
            title={usual.title}
            hint={usual.hint}
            entry={file.entries.findLast((entry) => isSame(entry, usual)) ?? usual}
          />
        ))}
        {others.map((entry) => (
          <EntryRow key={`${entry.kind} ${entry.name}`} file={file} paths={paths} title={entry.name} entry={entry} />
        ))}
      </ul>
    </fieldset>
  )
}

function Test(): ReactElement {
  const [steps, setSteps] = useState<StartupStep[]>()
  const test = async (): Promise<void> =>
    setSteps(
      (await runTask('Test start-up', () => api.juliaSettings.testStartup({ project: activeProject() })))?.result.steps,
    )
  return (
    <div>
      <FormHeading
        title="Test"
        hint={steps?.length === 0 ? 'Nothing runs at start-up.' : 'Runs it in a scratch Julia, a statement at a time.'}
      >
        <Button onClick={() => attempt(test)}>Test Start-up</Button>
      </FormHeading>
      <ol className="form-rows" aria-label="Start-up steps">
        {steps?.map(({ file, line, code, seconds, isHook, error, caught }, index) => (
          <li key={index} className="wrapping">
            <FileLink path={file} line={line}>
              line {line}
            </FileLink>{' '}
            <code className="truncate spacer">{code}</code>{' '}
            {isHook && <span className="muted">as the REPL starts</span>} <span>{Math.round(seconds * 1000)} ms</span>
            {caught && <p className="problem">Julia starts, but this failed: {caught}</p>}
            {error && <p className="problem">{error}</p>}
          </li>
        ))}
      </ol>
    </div>
  )
}

function Versions({ file }: { file: StartupFile }): ReactNode {
  async function restore(time: number, text: string): Promise<void> {
    if (
      await ask({
        title: 'Restore this version?',
        message: 'The present one is kept too.',
        code: text || '(empty)',
        answers: ['Restore'],
      })
    )
      rewrite(file, () => api.startup.restore(time))
  }
  if (file.versions.length === 0) return null
  return (
    <div>
      <FormHeading title="Earlier versions" />
      <ol className="form-rows" aria-label="Earlier versions">
        {file.versions.map(({ time, text }) => (
          <li key={time}>
            <span className="spacer">{TIME.format(time)}</span>
            <span className="muted">{text.split('\n').filter(Boolean).length} lines</span>
            <Button onClick={() => attempt(() => restore(time, text))}>Restore…</Button>
          </li>
        ))}
      </ol>
    </div>
  )
}

export function Startup({ description, probe }: SectionProps): ReactNode {
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a new description means that the file may have changed
  const read = useCallback(() => api.startup.read(), [description])
  const { value: file, error } = useLoaded(read)
  if (!file) return error && <Banner tone="warning">{error}</Banner>
  // What startup.jl loads must be there in every project, so the active one does not count.
  const paths = probe?.bare.loadPath.flatMap(({ entry, path }) => (entry === '@' ? [] : (path ?? []))).join('\n') ?? ''
  const system = probe?.bare.systemStartupFile
  return (
    <>
      <div>
        <FormHeading title="Files" hint="Julia runs these, in this order, each time that it starts." />
        <ul className="form-rows">
          {system && (
            <li>
              <span className="muted">System-wide</span>
              <span className="truncate spacer">
                <FileLink path={system} />
              </span>
            </li>
          )}
          <li>
            <span className="muted">Yours</span>
            <code className="truncate spacer" title={file.path}>
              {file.path}
            </code>
            <Button onClick={() => attempt(async () => openFile({ path: await api.startup.create() }))}>
              {file.exists ? 'Edit' : 'Create'}
            </Button>
          </li>
          <li>
            <Switch
              label="Run them when Julia starts"
              checked={description.effective.startupFile !== false}
              onChange={(startupFile) => saveLaunch({ startupFile })}
            />
            <span className="spacer">Run them when Julia starts</span>
            <Button onClick={() => runCommand('repl.restartPlain')}>Restart Once Without</Button>
            <Source description={description} name="startupFile" />
          </li>
        </ul>
      </div>
      <Entries file={file} paths={paths} />
      <Test />
      <Versions file={file} />
    </>
  )
}
