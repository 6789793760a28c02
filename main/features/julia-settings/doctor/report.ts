import type { DoctorReport } from '@common/features/julia-settings/contract'
import { messageOf } from '@common/platform/errors'
import { readEnvironment } from '@main/features/environments'
import type { JobHost } from '@main/julia/jobs/job'
import { currentLayout } from '@main/julia/setup/layout'
import { isFile } from '@main/platform/files/entries'
import { logged, logTail } from '@main/platform/log/log'
import { version as trefoil } from '../../../../package.json'
import { describeLaunch } from '../overview/describe'
import { probe } from '../overview/probe'
import { testBridge } from './self-test'

/** A startup.jl that waits for ever must not hold the report up. */
const STARTUP_TIMEOUT_MS = 120_000
const LOG_LINES = 40

export async function doctorReport(
  host: JobHost,
  project: string | undefined,
  withJlls: boolean,
): Promise<DoctorReport> {
  const { app, folder } = host.context
  const { julia, startupFile, problems: launchProblems } = await describeLaunch(app, folder, project)
  const environment =
    project === undefined ? undefined : await readEnvironment(project, await currentLayout(app, folder))
  const problems = [
    ...launchProblems,
    ...(environment?.problems ?? []).filter(({ code }) => code !== 'other-julia'),
  ].map(({ code, severity, message }) => ({ code, severity, message }))
  const fail = (code: string, message: string): undefined => void problems.push({ code, severity: 'error', message })

  const versions =
    julia &&
    (await probe(host, project, 'versions').catch((error: unknown) =>
      fail('julia-fails', `Julia does not start. ${messageOf(error)}`),
    ))
  const signal = AbortSignal.any([host.signal, AbortSignal.timeout(STARTUP_TIMEOUT_MS)])
  const started =
    versions && (await probe({ ...host, signal }, project, 'startup').catch(logged('trying the start-up files')))
  host.signal.throwIfAborted()
  if (versions && !started?.finished) fail('startup-error', 'Julia did not get to the end of its start-up files.')
  for (const { file, line, error } of started?.steps ?? [])
    if (error) fail('startup-error', `${file}:${line}: ${error}`)
  const bridge = versions ? await testBridge(host) : []
  for (const { capability, ok, detail } of bridge)
    if (!ok) fail('bridge', `The self-test “${capability}” failed: ${detail}`)

  const facts = (started ?? versions)?.started
  return {
    trefoil,
    julia: julia && { path: julia.path, version: facts?.version ?? null, source: julia.source },
    versioninfo: versions?.versioninfo ?? null,
    depotPath: facts?.depotPath ?? [],
    loadPath: facts?.loadPath.map(({ entry }) => entry) ?? [],
    startupFile: startupFile && (await isFile(startupFile)) ? startupFile : null,
    project: facts?.project ?? null,
    packages: (environment?.packages ?? [])
      .filter(({ jll }) => withJlls || !jll)
      .map(({ name, version, folder: place }) => ({ name, version, folder: place })),
    bridge,
    problems,
    log: await logTail(app.home, LOG_LINES),
  }
}

export function doctorText({
  trefoil: version,
  julia,
  versioninfo,
  depotPath,
  loadPath,
  startupFile,
  project,
  packages,
  bridge,
  problems,
  log,
}: DoctorReport): string {
  const section = (title: string, lines: string[]): string[] => [
    '',
    title,
    ...(lines.length ? lines : ['none']).map((line) => `  ${line}`),
  ]
  const lines = [
    `Trefoil ${version}`,
    `Julia       ${julia ? `${julia.version ?? 'of unknown version'} at ${julia.path} (from ${julia.source})` : 'not found'}`,
    `Project     ${project ?? 'none'}`,
    `startup.jl  ${startupFile ?? 'none'}`,
    ...section(
      'Problems',
      problems.map(({ severity, message, code }) => `${severity}: ${message} [${code}]`),
    ),
    ...section('DEPOT_PATH', depotPath),
    ...section('LOAD_PATH', loadPath),
    ...section('versioninfo()', versioninfo?.trimEnd().split('\n') ?? []),
    ...section(
      'Self-test',
      bridge.map(({ capability, ok }) => `${ok ? 'ok    ' : 'FAILED'} ${capability}`),
    ),
    ...section(
      'Packages',
      packages.map(({ name, version: at, folder }) => [name, at, folder ?? 'not installed'].filter(Boolean).join('  ')),
    ),
    ...section('End of the log', log),
  ]
  return lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n')
}
