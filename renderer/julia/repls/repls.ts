// The window's REPLs and their screens.
import { create } from 'zustand'
import type { ProgressBar, ReplInfo } from '@common/julia/contract/repl'
import type { Placement } from '@common/platform/contract/resources'
import { api } from '@renderer/api'
import { FocusRequest } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'
import { fontsLoaded } from '@renderer/workbench/theme'
import { revealView } from '@renderer/workbench/views'
import { asOpened, remember, saveStateSoon, workspace } from '@renderer/workbench/workspace'
import type { Screen } from './screen'

interface ReplsState {
  repls: ReplInfo[]
  activeId: number | undefined
  searching: boolean
  /** False until the first REPL has been set up. */
  restored: boolean
}

export const useRepls = create<ReplsState>(() => ({
  repls: [],
  activeId: undefined,
  searching: false,
  restored: false,
}))

/** By REPL. */
export const useProgress = create<Record<number, ProgressBar[]>>(() => ({}))

export const replFocus = new FocusRequest()
export const screens = new Map<number, Screen>()

export const activeRepl = ({ repls, activeId }: ReplsState = useRepls.getState()): ReplInfo | undefined =>
  repls.find(({ id }) => id === activeId)

export const isRunning = (repl: ReplInfo | undefined): boolean =>
  repl !== undefined && repl.state !== 'exited' && repl.state !== 'no-julia'

export const selectRepl = (activeId: number): void => useRepls.setState({ activeId })

// xterm is loaded after the first screen is drawn, which it would otherwise delay.
export const loadScreen = async (): Promise<typeof Screen> =>
  (await Promise.all([import('./screen'), fontsLoaded()]))[0].Screen

const spelledAsOpened = (info: ReplInfo): ReplInfo => ({ ...info, project: info.project && asOpened(info.project) })

async function add(info: ReplInfo, output = ''): Promise<void> {
  screens.set(info.id, new (await loadScreen())(api.repl, info.id, output))
  useRepls.setState(({ repls, activeId }) => ({
    repls: [...repls, spelledAsOpened(info)],
    activeId: activeId ?? info.id,
  }))
}

function unusedName(stem = 'Julia'): string {
  const taken = useRepls.getState().repls.map(({ name }) => name)
  let number = 1
  while (taken.includes(`${stem} ${number}`)) number++
  return `${stem} ${number}`
}

async function createRepl(name = unusedName(), placement?: Placement): Promise<number> {
  const info = await api.repl.create({ name, placement })
  await add(info)
  return info.id
}

async function restore(): Promise<void> {
  await loadScreen()
  // After a reload of the page, the processes are still there.
  const existing = await api.repl.attach()
  for (const { info, output } of existing) await add(info, output)
  if (existing.length === 0) {
    // Only the first starts by itself: each Julia takes hundreds of megabytes.
    const [first, ...others] = workspace.state.replNames ?? []
    const id = await createRepl(first)
    // This can fail: a window may close between making a REPL and starting it.
    attempt(() => api.repl.startUnasked(id))
    for (const name of others) await createRepl(name)
  }
  useRepls.setState({ restored: true })
  // An allocation or a set of workers is asked for afresh, and never by opening a window.
  remember('replNames', () =>
    useRepls.getState().repls.flatMap(({ name, placement, isProgram }) => (placement || isProgram ? [] : name)),
  )
  useRepls.subscribe(saveStateSoon)
}

let restoring: Promise<void> | undefined

/** Brings back the window's REPLs and starts the first, once. */
export const restoreRepls = (): Promise<void> => (restoring ??= restore())

export async function newRepl(placement?: Placement): Promise<number> {
  await restoreRepls()
  const id = await createRepl(unusedName(placement && (placement.node ? 'Node' : 'Parallel')), placement)
  selectRepl(id)
  attempt(() => api.repl.start({ id }))
  return id
}

/** The REPL that editor code goes to. */
export async function targetRepl(): Promise<number> {
  await restoreRepls()
  const isOver = ({ isProgram, state }: ReplInfo): boolean => Boolean(isProgram) && state === 'exited'
  const target = [activeRepl(), ...useRepls.getState().repls].find((repl) => repl && !isOver(repl))
  if (target && target !== activeRepl()) selectRepl(target.id)
  return target?.id ?? newRepl()
}

export async function closeRepl(id: number): Promise<void> {
  if (!screens.has(id)) return
  useRepls.setState(({ repls, activeId }) => {
    const rest = repls.filter((repl) => repl.id !== id)
    return { repls: rest, activeId: activeId === id ? rest.at(-1)?.id : activeId }
  })
  screens.get(id)?.dispose()
  screens.delete(id)
  await api.repl.close(id)
}

export function showRepl(id: number): void {
  selectRepl(id)
  revealView('REPL')
}

async function showOpened(info: ReplInfo): Promise<void> {
  await restoreRepls()
  if (screens.has(info.id)) screens.get(info.id)?.terminal.clear()
  else await add(info)
  showRepl(info.id)
}

export function followRepls(): void {
  api.repl.on('opened', (info) => attempt(() => showOpened(info)))
  api.repl.on('changed', (info) =>
    useRepls.setState(({ repls }) => ({
      repls: repls.map((repl) => (repl.id === info.id ? spelledAsOpened(info) : repl)),
    })),
  )
  api.repl.on('progress', ({ id, bars }) => useProgress.setState({ [id]: bars }))
  api.repl.on('output', ({ id, data }) => screens.get(id)?.write(data))
}
