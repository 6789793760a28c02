import type { Environment } from '@common/features/environments'
import type { Reliance } from '@common/features/julia-settings/contract'
import { environmentName } from '@common/julia/environment-name'
import { importedPackages } from '@common/julia/syntax/imports'
import { messageOf } from '@common/platform/errors'
import { filesOf, mirrorOf } from '@main/features/environments'
import { Job, succeeded, type JobHost } from '@main/julia/jobs/job'
import { readTextFile } from '@main/platform/files/text-file'
import { describeExit } from '@main/platform/processes/terminal-process'
import { probe } from '../overview/probe'
import { providersOf } from '../overview/providers'
import { REPRODUCE } from './messages'

/** Instantiates a copy and runs the script in it, or loads its packages. Returns why that failed, if it did. */
function failureInCopy(host: JobHost, environment: Environment, script: string | undefined): Promise<string | null> {
  const { folder, project, packages } = environment
  return Job.within(host, async (job) => {
    const copy = (await mirrorOf(await filesOf(environment), environment, [], job)).pathOf(folder)
    const refusal = await job.pkg(copy, 'instantiate').then(() => null, messageOf)
    host.signal.throwIfAborted()
    if (refusal) return refusal
    const names = [
      ...(project.name && project.uuid ? [project.name] : []),
      ...packages.filter(({ direct }) => direct).map(({ name }) => name),
    ]
    const request = { script: script || null, packages: names }
    const { exit, failure } = await job.julia(REPRODUCE, request, {
      cwd: host.context.folder ?? folder,
      project: copy,
      inheritsProject: true,
      loadPath: ['@', '@stdlib'],
    })
    return succeeded(exit) ? null : failure || describeExit(exit)
  })
}

/** What works on this machine only because of startup.jl or another entry of the load path. */
export async function checkReproducibility(
  host: JobHost,
  environment: Environment,
  script: string | undefined,
): Promise<{ reliances: Reliance[]; failure: string | null }> {
  const failure = await failureInCopy(host, environment, script)
  if (failure === null) return { reliances: [], failure }

  const undefinedName = /UndefVarError: `?([^\s`]+)`? not defined/.exec(failure)?.[1]
  const missingKey = /KeyError: key "(.+?)" not found/.exec(failure)?.[1]
  host.output('Asking what startup.jl and the load path would have supplied…\n')
  const usual = await probe({ ...host, output: () => undefined }, environment.folder, 'test', undefinedName)
  const paths = usual.started.loadPath.flatMap(({ entry, path }) =>
    entry === '@stdlib' || entry === '@' ? [] : (path ?? []),
  )
  const isElsewhere = async (name: string): Promise<string | undefined> =>
    name in environment.project.deps ? undefined : (await providersOf(name, paths))[0]
  const reliances: Reliance[] = []

  // The run stops at the first missing package, so the script is read for the others.
  const named = script ? importedPackages((await readTextFile(script)).text) : []
  for (const name of new Set([...(/Package (\S+) not found/.exec(failure)?.slice(1) ?? []), ...named])) {
    const provider = await isElsewhere(name)
    if (provider)
      reliances.push({
        message: `${name} is found only through ${provider.endsWith('.toml') ? environmentName(provider) : provider}.`,
        package: name,
      })
  }
  const startupFile = usual.steps.at(-1)?.file
  if (undefinedName && usual.owner) {
    reliances.push({
      message: `${undefinedName} comes from ${usual.owner}, which only startup.jl loads.`,
      package: usual.owner,
      needsUsing: true,
    })
  } else if (undefinedName && usual.owner === '' && startupFile) {
    const step = usual.steps.find(({ code }) => code.includes(undefinedName.replace('@', '')))
    reliances.push({
      message: `${undefinedName} is defined by startup.jl. Move its definition into the project.`,
      open: { path: step?.file ?? startupFile, line: step?.line },
    })
  }
  const value = missingKey === undefined ? undefined : usual.variables[missingKey]
  if (missingKey && value !== undefined)
    reliances.push({ message: `The variable ${missingKey} is set only by startup.jl.`, variable: [missingKey, value] })
  return { reliances, failure }
}
