import { homedir } from 'node:os'
import type { Facts, Probe, StartupStep } from '@common/features/julia-settings/contract'
import { stepTitle } from '@common/features/julia-settings/step-title'
import { launchOptions } from '@main/julia/command/plan'
import { Job, type JobHost } from '@main/julia/jobs/job'
import { awaitsTrust } from '@main/julia/trust/risk'
import { isFolder } from '@main/platform/files/entries'
import { readTextFile } from '@main/platform/files/text-file'
import { describeExit } from '@main/platform/processes/terminal-process'
import { PROBE, type ProbeMode } from './messages'

export interface FullProbe extends Probe {
  versioninfo: string | null
  /** The package that the asked name comes from: empty if startup.jl defines it, null if nothing does. */
  owner: string | null
  /** Whether Julia outlived the start-up files. */
  finished: boolean
}

const MAX_KEPT_OUTPUT = 2000

/** Asks a scratch Julia, started as the REPL is, what it has in force. */
export async function probe(
  host: JobHost,
  project: string | undefined,
  mode: ProbeMode,
  name: string | null = null,
): Promise<FullProbe> {
  const { app, folder } = host.context
  const skipsStartup =
    mode === 'startup' &&
    ((await launchOptions(app, folder)).effective.startupFile === false || (await awaitsTrust(app, folder, project)))
  let said = ''
  const output = (text: string): void => {
    said = (said + text).slice(0, MAX_KEPT_OUTPUT)
    host.output(text)
  }
  const cwd = folder !== null && (await isFolder(folder)) ? folder : homedir()
  const request = { mode: skipsStartup ? 'bare' : mode, name } as const
  const { exit, messages } = await Job.within({ ...host, output }, (job) =>
    job.julia(PROBE, request, { cwd, userFlags: 'all', flags: ['-i'], project, inheritsProject: true }),
  )

  const facts: Facts[] = []
  const found: Omit<FullProbe, 'bare' | 'started' | 'finished'> = {
    steps: [],
    variables: {},
    versioninfo: null,
    owner: null,
  }
  for (const { name: kind, fields } of messages) {
    if (kind === 'facts') facts.push(fields)
    else if (kind === 'variable') found.variables[fields.name] = fields.value
    else if (kind === 'versioninfo') found.versioninfo = fields.text
    else if (kind === 'owner') found.owner = fields.package
    else
      found.steps.push({ ...fields, code: '', error: fields.error || null, caught: fields.caught.join('\n') || null })
  }
  for (const file of new Set(found.steps.map((step) => step.file))) {
    const lines = await readTextFile(file).then(
      ({ text }) => text.split('\n'),
      () => [],
    )
    const steps = found.steps.filter((step) => step.file === file)
    for (const step of steps) {
      const next = steps.find(({ line, isHook }) => !isHook && line > step.line)
      step.code = stepTitle(lines.slice(step.line - 1, next && next.line - 1))
    }
    // A block that only registers a hook is told of once, when the hook runs.
    const onlyRegisters = ({ line, isHook, error }: StartupStep): boolean =>
      !isHook &&
      !error &&
      /^\s*atreplinit\(\) do\b/.test(lines[line - 1] ?? '') &&
      steps.some((hook) => hook.isHook && hook.line === line)
    found.steps = found.steps.filter((step) => step.file !== file || !onlyRegisters(step))
  }
  const [bare, started] = facts
  if (!bare) throw new Error(`${describeExit(exit)} ${said.trim()}`)
  return {
    ...found,
    bare,
    started: started ?? bare,
    finished: started !== undefined || mode === 'bare' || skipsStartup,
  }
}
