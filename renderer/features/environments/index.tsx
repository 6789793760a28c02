import { Boxes } from 'lucide-react'
import { lazy } from 'react'
import type { Environment } from '@common/features/environments/model'
import { environmentName } from '@common/julia/environment-name'
import { baseName, joinPath, parentOf } from '@common/platform/paths'
import { api } from '@renderer/api'
import { useRepls } from '@renderer/julia/repls/repls'
import type { Command } from '@renderer/workbench/commands'
import type { Feature } from '@renderer/workbench/feature'
import { logged } from '@renderer/workbench/log'
import { attempt, notify } from '@renderer/workbench/notifications'
import { pick, searchAmong } from '@renderer/workbench/picker'
import { updateSettings, useSettings } from '@renderer/workbench/settings'
import { statusLeft } from '@renderer/workbench/slots'
import { activeTab } from '@renderer/workbench/tabs'
import { displayPath } from '@renderer/workbench/workspace'
import {
  activate,
  addRegistry,
  copyEnvironment,
  deactivate,
  makeVersionedManifest,
  newEnvironment,
  temporaryEnvironment,
} from './state/actions'
import { start, startOn, undoLastChange } from './state/changes'
import { lifetime } from './state/lifetime'
import { environmentFocus, openManager } from './state/navigation'
import { offerRestart, offerToAdd } from './state/offers'
import {
  environmentChanged,
  followEnvironments,
  MANAGER_TAB,
  refreshEnvironments,
  refreshList,
  useEnvironments,
} from './state/store'
import { addPackages } from './views/AddDialog'
import { EnvironmentStatus } from './views/EnvironmentStatus'

const nameOf = (folder: string): string => environmentName(joinPath(folder, 'Project.toml'))

/** The environment whose manager is in front, or else the active one. */
function target(): Environment | undefined {
  const { active, byFolder } = useEnvironments.getState()
  const tab = activeTab()
  return byFolder[(tab?.kind === MANAGER_TAB ? tab.key : active) ?? '']
}

function command(id: string, title: string, group: number, action: (environment: Environment) => unknown): Command {
  async function run(): Promise<unknown> {
    if (!target()) await followEnvironments().then(refreshEnvironments)
    const environment = target()
    return environment && action(environment)
  }
  return { id: `environment.${id}`, title, menu: ['Environment', group], run }
}

async function chooseAndActivate(): Promise<void> {
  const search = refreshList().then(() =>
    searchAmong(
      useEnvironments
        .getState()
        .known.map(({ folder }) => ({ value: folder, label: nameOf(folder), detail: displayPath(folder) })),
    ),
  )
  const folder = await pick({ title: 'Activate Environment', placeholder: 'Choose an environment', search })
  if (folder) await activate(folder)
}

async function toggleOffline(): Promise<void> {
  const pkgOffline = !useSettings.getState().pkgOffline
  await updateSettings({ pkgOffline })
  notify('info', pkgOffline ? 'Offline mode is on: Pkg uses only what is installed.' : 'Offline mode is off.')
}

export const environments: Feature = {
  views: [
    {
      name: 'Environment',
      pane: 'side',
      order: 30,
      icon: Boxes,
      keys: ['Mod+Shift+X'],
      Component: lazy(() => import('./views/EnvironmentView')),
      focus: environmentFocus.request,
    },
  ],
  tabs: [
    {
      kind: MANAGER_TAB,
      View: lazy(() => import('./manager/Manager')),
      describe: (folder) => ({
        title: nameOf(folder),
        icon: <Boxes />,
        tooltip: folder,
        qualifier: baseName(parentOf(folder)),
      }),
    },
  ],
  slots: [statusLeft.item(20, EnvironmentStatus)],
  commands: [
    command('manage', 'Manage Environment', 1, ({ folder }) => openManager(folder)),
    command('add', 'Add Packages…', 2, ({ folder }) => addPackages(folder)),
    command('develop', 'Develop Packages…', 2, ({ folder }) => addPackages(folder, 'develop')),
    command('update', 'Update All Packages', 2, ({ folder }) => startOn(folder, 'update', [])),
    command('undo', 'Undo Last Environment Change…', 2, ({ folder }) => undoLastChange(folder)),
    command('instantiate', 'Instantiate', 3, ({ folder }) => start(folder, { kind: 'instantiate' })),
    command('resolve', 'Resolve', 3, ({ folder }) => start(folder, { kind: 'resolve' })),
    command('precompile', 'Precompile', 3, ({ folder }) => start(folder, { kind: 'precompile' })),
    command('build', 'Build All Packages', 3, ({ folder }) => startOn(folder, 'build', [])),
    command('versionManifest', 'Make a Versioned Manifest…', 3, makeVersionedManifest),
    command('addRegistry', 'Add Registry…', 4, ({ folder }) => addRegistry(folder)),
    command('updateRegistries', 'Update Registries', 4, ({ folder }) => start(folder, { kind: 'update-registries' })),
    command('offline', 'Toggle Offline Mode', 4, toggleOffline),
    command('activate', 'Activate Environment…', 5, chooseAndActivate),
    command('deactivate', 'Deactivate Environment', 5, deactivate),
    command('new', 'New Environment…', 5, newEnvironment),
    command('temporary', 'Temporary Environment', 5, temporaryEnvironment),
    command('copy', 'Copy Environment…', 5, ({ folder }) => copyEnvironment(folder)),
  ],
  lifetime,
  start() {
    lifetime.own(
      // An offer that fails is not worth an error of its own.
      api.repl.on('imported', (imported) => void offerToAdd(imported).catch(logged('offering a package'))),
      environmentChanged.on((change) => void offerRestart(change).catch(logged('offering a restart'))),
    )
    // Unless a view asks sooner, reading waits for Julia's start, which it would slow.
    const stopWaiting = useRepls.subscribe(({ repls }) => {
      if (repls.every(({ state, launch }) => state === 'starting' || launch === 0)) return
      stopWaiting()
      attempt(followEnvironments)
    })
    lifetime.own(stopWaiting)
  },
}

export { DifferenceView } from './manager/DifferenceView'
export { perform, start, startOn, useChange } from './state/changes'
export {
  activeEnvironment,
  environmentChanged,
  followEnvironments,
  recordedAs,
  refreshEnvironments,
  refreshList,
  useEnvironments,
} from './state/store'
export { untilAdded } from './state/until-added'
