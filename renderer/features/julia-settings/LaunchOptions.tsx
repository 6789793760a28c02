import { Copy, Trash2 } from 'lucide-react'
import { useCallback, useState, type ReactElement, type ReactNode } from 'react'
import { shellLine, SHELLS } from '@common/julia/command/shell-lines'
import { THREADS_PATTERN } from '@common/julia/contract/setting-patterns'
import type { LaunchSettings, ShownCommand } from '@common/julia/contract/start-settings'
import { joinPath } from '@common/platform/paths'
import { api } from '@renderer/api'
import { startOn, useEnvironments } from '@renderer/features/environments'
import { Banner } from '@renderer/ui/Banner'
import { Button, IconButton } from '@renderer/ui/Button'
import { Segments, TextField } from '@renderer/ui/Fields'
import { FormHeading } from '@renderer/ui/SectionTabs'
import { useLoaded } from '@renderer/ui/use-loaded'
import { askFields } from '@renderer/workbench/dialogs'
import { attempt } from '@renderer/workbench/notifications'
import { OriginBadge, Source, type SectionProps } from './parts'
import { activeProject, runTask, saveLaunch, useLaunch } from './store'

const flagsIn = (text: string): string[] =>
  (text.match(/(?:"[^"]*"|[^\s"])+/g) ?? []).map((flag) => flag.replaceAll('"', ''))
const flagsText = (flags: string[]): string => flags.map((flag) => (/\s/.test(flag) ? `"${flag}"` : flag)).join(' ')

/** A bare word would be taken for a script, and end the options. */
const checkFlags = (text: string): string | undefined =>
  flagsIn(text).every((flag) => /^--?\w/.test(flag)) ? undefined : 'Write each as --name=value.'
const checkThreads = (text: string): string | undefined =>
  !text.trim() || THREADS_PATTERN.test(text.trim()) ? undefined : 'Enter auto, a number, or two as in 4,1.'

function SysimageButton(): ReactNode {
  const shared = useEnvironments((state) => state.shared)
  const find = useCallback(
    async () =>
      shared
        ? api.juliaSettings.providers({ name: 'PackageCompiler', paths: [joinPath(shared, 'Project.toml')] })
        : undefined,
    [shared],
  )
  const { value: providers } = useLoaded(find)
  async function build(): Promise<void> {
    const project = activeProject()
    const built =
      project && (await runTask('Build a system image', () => api.juliaSettings.buildSysimage(project), true))
    // An image holds one project's packages, so it is never set for all.
    if (built) saveLaunch({ sysimage: built.result }, [], 'project')
  }
  if (!shared || !providers) return null
  return providers.length ? (
    <Button onClick={() => attempt(build)}>Build</Button>
  ) : (
    <Button onClick={() => startOn(shared, 'add', [{ name: 'PackageCompiler' }])}>Install PackageCompiler…</Button>
  )
}

function Options({ description }: SectionProps): ReactElement {
  const { threads = '', optimize = 2, flags = [], sysimage = '' } = description.effective
  const setOrReset = (name: keyof LaunchSettings, isEmpty: boolean, set: LaunchSettings): void =>
    isEmpty ? saveLaunch({}, [name]) : saveLaunch(set)
  const row = (title: string, name: keyof LaunchSettings, control: ReactNode): ReactElement => (
    <li className="option">
      <span>{title}</span>
      <div className="spacer">{control}</div>
      <Source description={description} name={name} />
    </li>
  )
  return (
    <div className="stack">
      <FormHeading title="Options" hint="For the REPL and every job. Jobs leave out the system image." />
      {description.problems
        .filter(({ code }) => code.startsWith('sysimage'))
        .map(({ severity, message }) => (
          <Banner key={message} tone={severity}>
            {message}
          </Banner>
        ))}
      <ul className="form-rows">
        {row(
          'Threads',
          'threads',
          <TextField
            label="Threads"
            placeholder="Julia’s default"
            value={threads}
            check={checkThreads}
            onCommit={(text) => setOrReset('threads', !text.trim(), { threads: text.trim() })}
          />,
        )}
        {row(
          'Optimisation',
          'optimize',
          <Segments
            label="Optimisation level"
            value={String(optimize)}
            options={{ 0: '0', 1: '1', 2: '2', 3: '3' }}
            onChange={(level) => saveLaunch({ optimize: Number(level) })}
          />,
        )}
        {row(
          'Further flags',
          'flags',
          <TextField
            label="Further flags"
            placeholder="--check-bounds=yes"
            value={flagsText(flags)}
            check={checkFlags}
            onCommit={(text) => setOrReset('flags', !text.trim(), { flags: flagsIn(text) })}
          />,
        )}
        {row(
          'System image',
          'sysimage',
          <>
            <TextField
              label="System image"
              placeholder="Julia’s own"
              value={sysimage}
              onCommit={(text) => setOrReset('sysimage', !text.trim(), { sysimage: text.trim() })}
            />
            <SysimageButton />
          </>,
        )}
      </ul>
    </div>
  )
}

function Variables({ description }: SectionProps): ReactElement {
  const scope = useLaunch((state) => state.scope)
  const ownerOf = (name: string): 'user' | 'project' =>
    !description.pending && Object.hasOwn(description.project.variables ?? {}, name) ? 'project' : 'user'
  async function add(): Promise<void> {
    const check = (text: string): string | undefined => (text.includes('=') ? 'A name cannot hold “=”.' : undefined)
    const answer = await askFields({
      title: 'Set a Variable',
      confirm: 'Set',
      fields: { name: { label: 'Name', check }, value: { label: 'Value', optional: true } },
    })
    if (answer) saveLaunch({ variables: { ...description[scope].variables, [answer.name]: answer.value } })
  }
  function remove(name: string): void {
    const rest = Object.entries(description[ownerOf(name)].variables ?? {}).filter(([other]) => other !== name)
    saveLaunch({ variables: Object.fromEntries(rest) }, rest.length ? [] : ['variables'], ownerOf(name))
  }
  return (
    <div>
      <FormHeading title="Environment variables" hint="Set on top of those that Trefoil inherits.">
        <Button onClick={() => attempt(add)}>Set Variable…</Button>
      </FormHeading>
      <ul className="form-rows" aria-label="Environment variables">
        {Object.entries(description.effective.variables ?? {}).map(([name, value]) => (
          <li key={name}>
            <code className="truncate spacer">
              {name}={value}
            </code>
            <OriginBadge origin={ownerOf(name) === 'user' ? 'Trefoil’s settings' : 'the project’s settings'} />
            <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => remove(name)} />
          </li>
        ))}
      </ul>
    </div>
  )
}

function CommandLine({ command }: { command: ShownCommand }): ReactElement {
  const [shell, setShell] = useState<keyof typeof SHELLS>('bash')
  const line = shellLine(command, shell)
  return (
    <div>
      <FormHeading title="The command" hint="The REPL adds only -i, and -L with Trefoil’s bridge.">
        <Segments label="Shell" value={shell} options={SHELLS} onChange={(next) => setShell(next)} />
        <IconButton
          icon={Copy}
          label="Copy Command"
          onClick={() => attempt(() => navigator.clipboard.writeText(line))}
        />
      </FormHeading>
      <pre className="code-block" role="group" aria-label="The command">
        {line}
      </pre>
    </div>
  )
}

export function LaunchOptions(props: SectionProps): ReactElement {
  const { command } = props.description
  return (
    <>
      <Options {...props} />
      <Variables {...props} />
      {command && <CommandLine command={command} />}
    </>
  )
}
