// What the Julia Settings view knows, and its one task.
import { create } from 'zustand'
import type { LaunchDescription, Probe, Scope } from '@common/features/julia-settings/contract'
import type { LaunchSettings } from '@common/julia/contract/start-settings'
import { throttle } from '@common/platform/async'
import { codeOf, messageOf } from '@common/platform/errors'
import { api } from '@renderer/api'
import { followEnvironments, refreshEnvironments, refreshList, useEnvironments } from '@renderer/features/environments'
import { forgetContexts } from '@renderer/julia/runs/analysis'
import { attempt, notify } from '@renderer/workbench/notifications'

const MAX_OUTPUT_LENGTH = 100_000
const OUTPUT_DELAY_MS = 80

export interface Task {
  title: string
  output: string
  /** Null once it has succeeded. */
  failure?: string | null
}

interface State {
  description?: LaunchDescription
  /** Undefined while Julia is being asked; a string where that failed. */
  probe?: Probe | string
  /** Where changes are saved. */
  scope: Scope
  task?: Task
}

export const useLaunch = create<State>(() => ({ scope: 'user' }))

export const activeProject = (): string | undefined => useEnvironments.getState().active

let probed = ''
let watched = ''
let latest = 0

export async function refreshLaunch(): Promise<void> {
  const turn = ++latest
  await followEnvironments()
  const project = activeProject()
  const description = await api.juliaSettings.describe({ project })
  if (turn !== latest) return
  useLaunch.setState({ description })
  const paths = [description.startupFile, description.projectFile].flatMap((path) => path ?? [])
  if (paths.join() !== watched) {
    watched = paths.join()
    await api.files.watch({ owner: 'launch', paths })
    // A file may have changed after it was read and before it was watched.
    return refreshLaunch()
  }

  const wanted = `${description.fingerprint} ${project} ${description.problems.some(({ code }) => code === 'untrusted-folder')}`
  if (wanted === probed) return
  probed = wanted
  useLaunch.setState({ probe: description.julia ? undefined : 'Julia was not found.' })
  try {
    // The first answer comes at once, however long startup.jl takes.
    for (const withStartup of description.julia ? [false, true] : []) {
      const probe = await api.juliaSettings.probe({ project, withStartup })
      if (wanted !== probed) return
      useLaunch.setState({ probe })
    }
  } catch (error) {
    if (wanted === probed) useLaunch.setState({ probe: messageOf(error) })
  }
}

/** Another Julia or depot changes what the other views show. */
export async function refreshAfterChange(): Promise<void> {
  forgetContexts()
  await Promise.all([refreshLaunch(), refreshList().then(refreshEnvironments)])
}

export function saveLaunch(
  set: LaunchSettings,
  inherit: (keyof LaunchSettings)[] = [],
  scope = useLaunch.getState().scope,
): void {
  attempt(async () => {
    await api.juliaSettings.update({ scope, set, inherit })
    await refreshAfterChange()
    const origins = Object.entries(useLaunch.getState().description?.origins ?? {})
    // Variables are merged, not replaced.
    const isOverridden = origins.some(
      ([key, origin]) => key in set && key !== 'variables' && origin === 'the project’s settings',
    )
    if (scope === 'user' && isOverridden)
      notify(
        'info',
        'Saved for all projects, but this project has a value of its own. Choose This Project to change that.',
      )
  })
}

/** Shows the task's progress and any failure. Resolves with undefined where it failed or was cancelled. */
export async function runTask<Result>(
  title: string,
  work: () => Promise<Result>,
  keepsOutput = false,
): Promise<{ result: Result } | undefined> {
  let task: Task = { title, output: '' }
  const update = (change: Partial<Task> | undefined): void => {
    if (useLaunch.getState().task !== task) return
    useLaunch.setState({ task: change && (task = { ...task, ...change }) })
  }
  useLaunch.setState({ task })
  let output = ''
  const showOutput = throttle(OUTPUT_DELAY_MS, () => update({ output }))
  const stopListening = api.juliaSettings.on('progress', (text) => {
    output = (output + text).slice(-MAX_OUTPUT_LENGTH)
    showOutput()
  })
  try {
    const result = await work()
    update(keepsOutput ? { output, failure: null } : undefined)
    return { result }
  } catch (error) {
    update(codeOf(error) === 'cancelled' ? undefined : { output, failure: messageOf(error) })
    return undefined
  } finally {
    stopListening()
  }
}
