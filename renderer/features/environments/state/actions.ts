// Choosing and making environments, and the operations that first ask a question.
import type { Environment } from '@common/features/environments/model'
import { juliaString } from '@common/julia/syntax/literal'
import { hasFeatureOf, minorOf } from '@common/julia/versions'
import { api } from '@renderer/api'
import { activeRepl, isRunning, targetRepl } from '@renderer/julia/repls/repls'
import { askText } from '@renderer/workbench/dialogs'
import { notify } from '@renderer/workbench/notifications'
import { perform } from './changes'
import { openManager } from './navigation'
import { chosenProjects, followActive, refreshList, useEnvironments } from './store'

/** Activates it in the selected REPL, now and after a restart. */
export async function activate(folder: string): Promise<void> {
  const id = await targetRepl()
  chosenProjects.set(id, folder)
  await api.repl.setProject({ id, project: folder })
  if (!isRunning(activeRepl())) return followActive()
  // `import Pkg` takes minutes where the depot path leaves out Julia's own depots.
  const code = hasFeatureOf(activeRepl()?.version ?? '0', '1.8')
    ? `Base.set_active_project(${juliaString(folder)})`
    : `import Pkg; Pkg.activate(${juliaString(folder)})`
  const outcome = await api.repl.run({
    id,
    request: { ticket: 'activate', code, path: null, title: 'REPL', line: 1, module: 'Main', scope: 'block' },
  })
  if (outcome.kind === 'error') notify('error', `The environment was not activated. ${outcome.message}`)
}

export async function deactivate(): Promise<void> {
  const { shared } = useEnvironments.getState()
  if (shared) await activate(shared)
  else notify('warning', 'There is no default environment, because Julia or its depot was not found.')
}

async function createAndShow(options: { place?: string; from?: string }): Promise<string> {
  const folder = await api.environments.create(options)
  await api.environments.noteUse(folder)
  await refreshList()
  openManager(folder)
  return folder
}

const PLACE_HINT =
  'Give a folder in this project (. for the project itself), a full path, or @name for a shared environment.'

export async function newEnvironment(): Promise<void> {
  const place = await askText({
    title: 'New Environment',
    message: PLACE_HINT,
    label: 'Place',
    confirm: 'Create and Activate',
  })
  if (place !== null) await activate(await createAndShow({ place }))
}

export async function temporaryEnvironment(): Promise<void> {
  await activate(await createAndShow({}))
}

export async function copyEnvironment(from: string): Promise<void> {
  const place = await askText({ title: 'Copy Environment', message: PLACE_HINT, label: 'Place', confirm: 'Copy' })
  if (place !== null) await createAndShow({ place, from })
}

export async function addRegistry(folder: string): Promise<void> {
  const message = 'General is Julia’s main registry. Others are given by their URL or their full path.'
  const registry = await askText({
    title: 'Add Registry',
    message,
    label: 'Registry',
    initial: 'General',
    confirm: 'Add',
  })
  if (registry !== null) await perform(folder, { kind: 'add-registry', registry })
}

export async function makeVersionedManifest({ folder, julia }: Environment): Promise<void> {
  const minor = await askText({
    title: 'Make a Versioned Manifest',
    message:
      'Copies the manifest to one that only this version of Julia uses, so that each version keeps its own packages. Julia reads these from 1.10.8 on.',
    label: 'Julia version',
    initial: julia && hasFeatureOf(julia, '1.10.8') ? minorOf(julia) : '',
    confirm: 'Preview',
    check: (text) =>
      /^\d+\.\d+$/.test(text) && hasFeatureOf(text, '1.10') ? undefined : 'Give a version from 1.10 on, such as 1.12.',
  })
  if (minor !== null) await perform(folder, { kind: 'version-manifest', minor })
}
