import { homedir } from 'node:os'
import type { Facts, Probe, StartupStep } from '@common/features/julia-settings/contract'
import { stepTitle } from '@common/features/julia-settings/step-title'
import { MessageDecoder } from '@main/julia/bridge/wire'
import { launchOptions } from '@main/julia/command/plan'
import { Job, type JobHost } from '@main/julia/jobs/job'
import { awaitsTrust } from '@main/julia/trust/risk'
import { isFolder } from '@main/platform/files/entries'
import { readTextFile } from '@main/platform/files/text-file'
import { describeExit } from '@main/platform/processes/terminal-process'

export interface FullProbe extends Probe {
  versioninfo: string | null
  /** The package that the asked name comes from: empty if startup.jl defines it, null if nothing does. */
  owner: string | null
  /** Whether Julia outlived the start-up files. */
  finished: boolean
}

const MAX_KEPT_OUTPUT = 2000

/** Asks a scratch Julia, started as the REPL is, what it has in force. See bridge/src/features/julia-settings/probe.jl for the modes. */
export async function probe(
  host: JobHost,
  project: string | undefined,
  mode: 'bare' | 'startup' | 'test' | 'versions',
  name = '',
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
  const { exit, report } = await Job.within({ ...host, output }, (job) =>
    job.julia({
      script: 'features/julia-settings/probe.jl',
      args: [skipsStartup ? 'bare' : mode, name],
      cwd,
      flags: ['-i'],
      project,
      userFlags: 'all',
      inheritsProject: true,
    }),
  )

  const facts: Facts[] = []
  const found: Omit<FullProbe, 'bare' | 'started' | 'finished'> = {
    steps: [],
    variables: {},
    versioninfo: null,
    owner: null,
  }
  for (const [kind, a = '', b = '', c = '', d = '', e = '', f = ''] of new MessageDecoder().push(report)) {
    if (kind === 'facts')
      facts.push({
        version: a,
        threads: Number(b),
        optimize: Number(c),
        sysimage: d,
        project: e || null,
        systemStartupFile: f || null,
        depotPath: [],
        loadPath: [],
      })
    else if (kind === 'depot') facts.at(-1)?.depotPath.push(a)
    else if (kind === 'load') facts.at(-1)?.loadPath.push({ entry: a, path: b || null })
    else if (kind === 'variable') found.variables[a] = b
    else if (kind === 'versioninfo') found.versioninfo = a
    else if (kind === 'name') found.owner = a
    else if (kind === 'step')
      found.steps.push({
        file: a,
        line: Number(b),
        code: '',
        seconds: Number(c),
        isHook: d === 'hook',
        error: e || null,
        caught: f || null,
      })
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
