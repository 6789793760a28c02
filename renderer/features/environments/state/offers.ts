// Offers that follow from what happens in a REPL: add a package, or restart.
import { diffPackages } from '@common/features/environments/diff'
import type { Environment } from '@common/features/environments/model'
import { environmentName } from '@common/julia/environment-name'
import { isWithin, parentOf } from '@common/platform/paths'
import { api } from '@renderer/api'
import { restart } from '@renderer/julia/repls/actions'
import { isRunning, useRepls } from '@renderer/julia/repls/repls'
import { untilRestarted } from '@renderer/julia/repls/restart-offer'
import { notify } from '@renderer/workbench/notifications'
import { startOn } from './changes'
import { followEnvironments, useEnvironments } from './store'
import { untilAdded } from './until-added'

/** These help with the work and are no part of it, so they belong in the shared environment. */
const DEVELOPMENT_TOOLS = new Set(
  'AbbreviatedStackTraces BenchmarkTools Chairmarks Cthulhu Debugger Infiltrator JET JuliaFormatter LiveServer LocalCoverage OhMyREPL PProf PackageCompiler PkgTemplates ProfileCanvas ProfileView Revise Runic TestEnv'.split(
    ' ',
  ),
)

/** Project and name. A package that works is mentioned only once. */
const mentioned = new Set<string>()

const isAsking = (id: number): boolean => useRepls.getState().repls.some((repl) => repl.id === id && repl.asksToInstall)

export async function offerToAdd({
  id,
  names,
  missing,
}: {
  id: number
  names: string[]
  missing: string[]
}): Promise<void> {
  await followEnvironments()
  const projectFile = useRepls.getState().repls.find((repl) => repl.id === id)?.project
  if (!projectFile) return
  const folder = parentOf(projectFile)
  const { shared } = useEnvironments.getState()
  const addTo = (target: string, name: string, label: string) => ({
    label,
    async run() {
      // The preview takes the place of Julia's own question.
      if (isAsking(id)) await api.repl.write({ id, data: 'n\r' })
      startOn(target, 'add', [{ name }])
    },
  })
  const toProject = (name: string) => addTo(folder, name, `Add ${name} to ${environmentName(projectFile)}`)

  const { project, exists } = await api.environments.read({ folder })
  for (const name of missing) {
    const toShared =
      shared !== null && shared !== folder && DEVELOPMENT_TOOLS.has(name)
        ? [addTo(shared, name, 'Add to the Shared Environment')]
        : []
    const offer = notify(
      'info',
      toShared.length
        ? `${name} is not installed. As a development tool, it is best shared by all your projects.`
        : `${name} is not in this environment.`,
      [...toShared, toProject(name)],
    )
    // It may be added in another way, such as by a "y" to Julia's question.
    untilAdded(offer, name)
  }
  const isCovered = (name: string): boolean =>
    name === project.name ||
    [project.deps, project.extras, project.weakdeps].some((table) => Object.hasOwn(table, name))
  const uncovered = names.filter(
    (name) =>
      !missing.includes(name) &&
      !isCovered(name) &&
      !DEVELOPMENT_TOOLS.has(name) &&
      !mentioned.has(`${folder}\n${name}`),
  )
  if (!exists || uncovered.length === 0 || !shared) return
  const elsewhere = (await api.environments.read({ folder: shared })).project.deps
  // A script may use the standard library freely, but a package must list it.
  const standard = project.uuid
    ? (await api.environments.available()).packages.filter(({ registry }) => registry === null)
    : []
  for (const name of uncovered.filter(
    (each) => Object.hasOwn(elsewhere, each) || standard.some((library) => library.name === each),
  )) {
    mentioned.add(`${folder}\n${name}`)
    untilAdded(
      notify('warning', `${name} loads here, but this project does not list it, so it may fail elsewhere.`, [
        toProject(name),
      ]),
      name,
    )
  }
}

export async function offerRestart({ before, after }: { before: Environment; after: Environment }): Promise<void> {
  const moved = diffPackages(before.packages, after.packages).flatMap(({ after: now }) =>
    after.packages.filter(({ uuid, folder }) => uuid === now?.uuid && folder),
  )
  if (moved.length === 0) return
  for (const repl of useRepls.getState().repls.filter(isRunning)) {
    if (repl.project !== after.projectFile && after.folder !== useEnvironments.getState().shared) continue
    const loaded = await api.repl.loadedPackages(repl.id)
    const stale = moved.filter(
      ({ uuid, folder, source }) =>
        source !== 'stdlib' && loaded[uuid] !== undefined && !isWithin(folder ?? '', loaded[uuid]),
    )
    if (stale.length === 0) continue
    const restartThere = async (): Promise<void> => {
      if (repl.project) await api.repl.setProject({ id: repl.id, project: parentOf(repl.project) })
      await restart(repl, repl.withoutStartupFile)
    }
    const notice = notify(
      'warning',
      `${repl.name} has loaded another version of ${stale.map(({ name }) => name).join(', ')}. The change takes effect after a restart.`,
      [{ label: `Restart ${repl.name}`, run: restartThere }],
    )
    untilRestarted(notice, repl)
  }
}
