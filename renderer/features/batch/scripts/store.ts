import { create } from 'zustand'
import type { KeptConfiguration, RunConfiguration } from '@common/features/batch/scripts-contract'
import { joinWords } from '@common/platform/words'
import { baseName, isAbsolutePath, relativeTo } from '@common/platform/paths'
import { api } from '@renderer/api'
import { activeDocument } from '@renderer/editor/documents'
import { save, saveForRun } from '@renderer/editor/saving'
import type { TextDocument } from '@renderer/editor/text-document'
import { prepareToStop } from '@renderer/features/debugging'
import { runInRepl } from '@renderer/julia/repls/run-code'
import { pick, searchAmong } from '@renderer/workbench/picker'
import { openTab } from '@renderer/workbench/tabs'
import { workspace } from '@renderer/workbench/workspace'
import { RUNS_TAB } from './tab'

export type Section = 'Run' | 'Sweep'

export const useRuns = create<{ all?: KeptConfiguration[]; problem?: string; selectedId?: string; section: Section }>(
  () => ({ section: 'Run' }),
)

export async function loadConfigurations(): Promise<KeptConfiguration[]> {
  const { configurations, problem } = await api.scripts.list()
  useRuns.setState({ all: configurations.sort((a, b) => a.name.localeCompare(b.name)), problem })
  return configurations
}

/** With forward slashes, so that a project's configuration works on every system. */
export function scriptPath(path: string): string {
  const relative = relativeTo(workspace.folder, path)
  return isAbsolutePath(relative) || path.startsWith('/') ? relative : relative.replaceAll('\\', '/')
}

export const configurationFor = (path: string | null | undefined): KeptConfiguration => ({
  id: crypto.randomUUID(),
  name: path ? baseName(path) : 'New configuration',
  script: path ? scriptPath(path) : '',
  ...{ folder: '', args: [], flags: [], variables: {}, parameters: [], parallel: 2, withProject: false },
})

export async function change(id: string, changed: Partial<KeptConfiguration>): Promise<void> {
  const all = useRuns.getState().all?.map((each) => (each.id === id ? { ...each, ...changed } : each))
  useRuns.setState({ all })
  const configuration = all?.find((each) => each.id === id)
  if (configuration) await api.scripts.save(configuration)
}

export async function addConfiguration(added = configurationFor(undefined)): Promise<void> {
  await api.scripts.save(added)
  await loadConfigurations()
  useRuns.setState({ selectedId: added.id })
}

/** Opens the active file's configuration, and makes one if it has none. */
export async function configure(section: Section): Promise<void> {
  const path = activeDocument()?.path
  const all = await loadConfigurations()
  if (path?.endsWith('.jl')) {
    const found = all.find(({ script }) => script === scriptPath(path))
    if (found) useRuns.setState({ selectedId: found.id })
    else await addConfiguration(configurationFor(path))
  }
  useRuns.setState({ section })
  openTab(RUNS_TAB)
}

export function showSweep(selectedId: string): void {
  useRuns.setState({ selectedId, section: 'Sweep' })
  openTab(RUNS_TAB)
}

let last: (() => Promise<void>) | undefined

export async function runConfiguration(configuration: RunConfiguration, where: 'process' | 'repl'): Promise<void> {
  last = () =>
    runConfiguration(useRuns.getState().all?.find(({ id }) => id === configuration.id) ?? configuration, where)
  if (!(await saveForRun())) return
  const mayStop = await prepareToStop()
  if (where === 'repl') await runInRepl(await api.scripts.replCode(configuration))
  else await (mayStop ? api.scripts.debug(configuration) : api.scripts.run(configuration))
}

/** As it is: a configuration that came with the project runs only when it is chosen. */
export async function runDocument(document: TextDocument): Promise<void> {
  if (document.path === null && !(await save(document))) return
  await runConfiguration(configurationFor(document.path), 'process')
}

export async function chooseAndRun(): Promise<void> {
  const all = await loadConfigurations()
  if (all.length === 0) return configure('Run')
  const choices = all.map((each) => ({
    value: each,
    label: each.name,
    detail: joinWords([...each.flags, each.script, ...each.args]),
  }))
  const chosen = await pick({
    title: 'Run Configuration',
    placeholder: 'Run a configuration',
    search: searchAmong(choices),
  })
  if (chosen) await runConfiguration(chosen, 'process')
}

export const runAgain = (): Promise<void> => (last ?? chooseAndRun)()
