// The window's terminals and their screens.
import { create } from 'zustand'
import { Sequence } from '@common/platform/async'
import type { TerminalInfo } from '@common/platform/contract/terminals'
import { api } from '@renderer/api'
import { filesChanged } from '@renderer/editor/documents'
import { loadScreen } from '@renderer/julia/repls/repls'
import type { Screen } from '@renderer/julia/repls/screen'
import { FocusRequest } from '@renderer/workbench/focus'
import { revealView } from '@renderer/workbench/views'
import { lifetime } from './lifetime'

export const useTerminals = create<{ all: TerminalInfo[]; activeId?: number }>(() => ({ all: [] }))
export const terminalScreens = new Map<number, Screen>()
export const terminalFocus = new FocusRequest()

export function showTerminal(activeId: number): void {
  useTerminals.setState({ activeId })
  revealView('Terminal')
}

async function adopt(info: TerminalInfo, output = ''): Promise<void> {
  if (!terminalScreens.has(info.id))
    terminalScreens.set(info.id, new (await loadScreen())(api.terminals, info.id, output))
  useTerminals.setState(({ all, activeId }) => ({
    all: [...all.filter(({ id }) => id !== info.id), info].sort((a, b) => a.id - b.id),
    activeId: activeId ?? info.id,
  }))
}

function forget(closed: number): void {
  useTerminals.setState(({ all, activeId }) => {
    const rest = all.filter(({ id }) => id !== closed)
    return { all: rest, activeId: activeId === closed ? rest.at(-1)?.id : activeId }
  })
  terminalScreens.get(closed)?.dispose()
  terminalScreens.delete(closed)
}

export function followTerminals(): void {
  // Making a screen takes a moment, and output must not overtake it.
  const turns = new Sequence()
  const inTurn = (task: () => unknown): void => void turns.add(task)
  lifetime.own(
    api.terminals.on('changed', ({ info, show }) =>
      inTurn(async () => {
        await adopt(info)
        if (show) showTerminal(info.id)
        if (show === 'focus') terminalFocus.request()
        if (info.ending) filesChanged.emit()
      }),
    ),
    api.terminals.on('output', ({ id, data }) => inTurn(() => terminalScreens.get(id)?.write(data))),
    api.terminals.on('closed', (id) => inTurn(() => forget(id))),
  )
  // After a reload of the page, the programs are still there.
  inTurn(async () => {
    for (const { info, output } of await api.terminals.attach()) await adopt(info, output)
  })
}
