// The environments on screen, kept in step with their files and with the REPL.
import { create } from 'zustand'
import type { KnownEnvironment } from '@common/features/environments/contract'
import type { Environment } from '@common/features/environments/model'
import { Sequence, throttle } from '@common/platform/async'
import { Emitter } from '@common/platform/emitter'
import { joinPath, parentOf } from '@common/platform/paths'
import { api } from '@renderer/api'
import { activeRepl, isRunning, useRepls } from '@renderer/julia/repls/repls'
import { onWindow } from '@renderer/workbench/lifetime'
import { logged } from '@renderer/workbench/log'
import { reportError } from '@renderer/workbench/notifications'
import { allTabs, useTabs } from '@renderer/workbench/tabs'
import { lifetime } from './lifetime'

export const MANAGER_TAB = 'environment'

const SYNC_DELAY_MS = 150
/** A change to the files this soon after a command is put down to that command. */
const REPL_AFTERMATH_MS = 1000

interface State {
  known: KnownEnvironment[]
  /** Where a REPL starts. */
  launch: string | undefined
  /** The default environment, `@v#.#`. */
  shared: string | null
  /** The folder of the selected REPL's environment. */
  active: string | undefined
  byFolder: Record<string, Environment | undefined>
}

export const useEnvironments = create<State>(() => ({
  known: [],
  launch: undefined,
  shared: null,
  active: undefined,
  byFolder: {},
}))

export const activeEnvironment = ({ active, byFolder }: State = useEnvironments.getState()): Environment | undefined =>
  active ? byFolder[active] : undefined

export const environmentChanged = new Emitter<{ before: Environment; after: Environment }>()

/** Environments activated from the window, by REPL, for while it is not running. */
export const chosenProjects = new Map<number, string>()

const reads = new Sequence()
let lastBusyAt = -Infinity
let changedWhileBusy = false
let watched = new Set<string>()

const isBusy = (): boolean => useRepls.getState().repls.some(({ state }) => state === 'busy')

function shownFolders(): string[] {
  const { active } = useEnvironments.getState()
  return [
    ...new Set([
      ...(active ? [active] : []),
      ...allTabs().flatMap(({ kind, key }) => (kind === MANAGER_TAB ? key : [])),
    ]),
  ]
}

let ownChange: string | undefined

/** Names, in the history, what `work` does to the environment's files. */
export async function recordedAs(title: string, work: () => Promise<unknown>): Promise<void> {
  ownChange = title
  try {
    await work()
    await refreshEnvironments()
  } finally {
    ownChange = undefined
  }
}

async function readInto(folder: string): Promise<void> {
  // Pkg writes its two files one after the other, and only the end result belongs in the history.
  const hasWaited = changedWhileBusy
  changedWhileBusy = isBusy()
  const title =
    ownChange ??
    (performance.now() - lastBusyAt < REPL_AFTERMATH_MS ? 'Changed in the REPL' : 'Changed outside Trefoil')
  // The first sight is recorded regardless, or a command that came at once would leave no state to go back to.
  const waits = changedWhileBusy && folder in useEnvironments.getState().byFolder
  const after = await api.environments.read({ folder, recordAs: waits ? undefined : title })
  const before = useEnvironments.getState().byFolder[folder]
  const isSame = JSON.stringify(before) === JSON.stringify(after)
  // Pkg goes on to precompile after its change, so the history's entry comes later than the change was seen.
  if (!isSame || (hasWaited && !waits))
    useEnvironments.setState(({ byFolder }) => ({ byFolder: { ...byFolder, [folder]: after } }))
  if (isSame) return
  if (before && before.exists !== after.exists) void refreshList().catch(reportError)
  if (before) environmentChanged.emit({ before, after })
}

async function watchShown(): Promise<void> {
  const shown = shownFolders().flatMap((folder) => useEnvironments.getState().byFolder[folder] ?? [])
  // Health reads the code of the packages that are being worked on.
  const developed = shown
    .flatMap(({ folder: own, project, packages }) => [
      ...(project.name ? [own] : []),
      ...packages.flatMap(({ source, folder }) => (source === 'path' && folder) || []),
    ])
    .flatMap((folder) => [folder, joinPath(folder, 'Project.toml'), joinPath(folder, 'src')])
  const paths = shown.flatMap(({ folder, projectFile, manifestFile, workspaceRoot }) => [
    folder,
    projectFile,
    manifestFile,
    parentOf(manifestFile),
    workspaceRoot ?? folder,
  ])
  const before = watched
  watched = new Set([...paths, ...developed])
  await api.files.watch({ owner: 'environments', paths: [...watched] })
  // A file may have changed after it was read and before it was watched.
  if ([...watched].some((path) => !before.has(path))) refreshSoon()
}

export function refreshEnvironments(): Promise<void> {
  return reads.add(async () => {
    for (const folder of shownFolders()) await readInto(folder)
    await watchShown()
  })
}

export async function refreshList(): Promise<void> {
  useEnvironments.setState(await api.environments.list())
  followActive()
}

const refreshSoon = throttle(SYNC_DELAY_MS, () => void refreshEnvironments().catch(reportError))

export function followActive(): void {
  const repl = activeRepl()
  const reported = isRunning(repl) && repl?.project ? parentOf(repl.project) : undefined
  const { launch, active: before } = useEnvironments.getState()
  const active = reported ?? chosenProjects.get(repl?.id ?? -1) ?? launch
  if (active === before) return
  useEnvironments.setState({ active })
  refreshSoon()
  if (active && before) void api.environments.noteUse(active).then(refreshList, logged('noting an environment'))
}

let following: Promise<void> | undefined

/** Starts reading environments, once. */
export function followEnvironments(): Promise<void> {
  if (following) return following
  lifetime.own(
    useRepls.subscribe(({ repls }, before) => {
      followActive()
      if (
        !before.repls.some(
          ({ id, state }) => state === 'busy' && repls.find((repl) => repl.id === id)?.state !== 'busy',
        )
      )
        return
      lastBusyAt = performance.now()
      // Installing packages changes no file that is watched.
      if (changedWhileBusy || activeEnvironment()?.packages.some(({ installed }) => !installed)) refreshSoon()
    }),
  )
  let shown = shownFolders()
  lifetime.own(
    useTabs.subscribe(() => {
      const before = shown
      shown = shownFolders()
      if (shown.some((folder) => !before.includes(folder))) refreshSoon()
    }),
    api.files.on('changed', (paths) => paths.some((path) => watched.has(path)) && refreshSoon()),
  )
  const refreshAll = (): void => void refreshList().then(refreshSoon, reportError)
  lifetime.own(onWindow('focus', refreshAll), api.settings.on('changed', refreshAll))
  return (following = refreshList().then(refreshEnvironments))
}
