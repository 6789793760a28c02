import { create } from 'zustand'
import type { BreakpointSettings, Stop } from '@common/features/debugging/contract'
import { FocusRequest } from '@renderer/workbench/focus'
import { Lifetime } from '@renderer/workbench/lifetime'
import { remember, saveStateSoon, workspace } from '@renderer/workbench/workspace'

export interface Breakpoint extends BreakpointSettings {
  id: number
  /** A document's key. */
  path: string
  disabled?: boolean
  /** It is not shown, and goes with the next stop or the end of the command. */
  temporary?: boolean
}

export const lifetime = new Lifetime()
export const debugFocus = new FocusRequest()

export const useDebugging = create(() => ({
  breakpoints: [] as Breakpoint[],
  /** `'once'` lasts for one command. */
  stopsOnErrors: false as boolean | 'once',
  watches: [] as string[],
}))

/** What the selected REPL has said. `problems` is by breakpoint. */
export const useDebugged = create(() => ({
  stop: undefined as Stop | undefined,
  problems: {} as Record<number, string>,
  /** Counts the times that Julia has been sent other breakpoints. */
  revision: 0,
  /** The REPL that runs on from a stop. */
  resumed: undefined as number | undefined,
}))

let lastId = 0

export const changeBreakpoints = (change: (all: Breakpoint[]) => Breakpoint[]): void =>
  useDebugging.setState(({ breakpoints }) => ({ breakpoints: change(breakpoints) }))

export const addBreakpoint = (added: Omit<Breakpoint, 'id'>): void =>
  changeBreakpoints((all) => [...all, { ...added, id: ++lastId }])

export const updateBreakpoint = (id: number, change: Partial<Breakpoint>): void =>
  changeBreakpoints((all) => all.map((each) => (each.id === id ? { ...each, ...change } : each)))

export const removeBreakpoint = (id: number): void => changeBreakpoints((all) => all.filter((each) => each.id !== id))

export const breakpointAt = (path: string, line: number): Breakpoint | undefined =>
  useDebugging.getState().breakpoints.find((each) => each.path === path && each.line === line && !each.temporary)

export function toggleBreakpoint(path: string, line: number): void {
  const existing = breakpointAt(path, line)
  if (existing) removeBreakpoint(existing.id)
  else addBreakpoint({ path, line })
}

export function describeBreakpoint({ condition, count, message }: BreakpointSettings): string {
  const parts = [message && `prints “${message}”`, condition && `if ${condition}`, count && `from pass ${count}`]
  return parts.filter(Boolean).join(', ')
}

export function restoreDebugging(): void {
  const { breakpoints = [], watches = [] } = workspace.state
  useDebugging.setState({ breakpoints: breakpoints.map((each) => ({ ...each, id: ++lastId })), watches })
  remember('watches', () => useDebugging.getState().watches)
  remember('breakpoints', () =>
    useDebugging
      .getState()
      .breakpoints.flatMap(({ path, line, condition, count, message, disabled, temporary }) =>
        temporary ? [] : { path, line, condition, count, message, disabled },
      ),
  )
  lifetime.own(useDebugging.subscribe(saveStateSoon))
}
