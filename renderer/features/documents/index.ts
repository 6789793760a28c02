import { baseName } from '@common/platform/paths'
import { api } from '@renderer/api'
import { startOn, untilAdded } from '@renderer/features/environments'
import { showTerminal } from '@renderer/features/running'
import type { Feature } from '@renderer/workbench/feature'
import { notify } from '@renderer/workbench/notifications'

async function start(name: 'Pluto' | 'IJulia'): Promise<void> {
  const outcome = await api.notebooks.start(name)
  if ('terminal' in outcome) return showTerminal(outcome.terminal)
  const install = (): void => startOn(outcome.missing, 'add', [{ name }])
  const notice = notify(
    'info',
    `${name} is not installed. It gets a shared environment of its own, @${baseName(outcome.missing)}, so that it changes no project.`,
    [{ label: `Install ${name}`, run: install }],
  )
  untilAdded(notice, name)
}

export const documents: Feature = {
  commands: [
    { id: 'notebooks.pluto', title: 'Start Pluto', menu: ['Project', 5], run: () => start('Pluto') },
    { id: 'notebooks.jupyter', title: 'Start Jupyter', menu: ['Project', 5], run: () => start('IJulia') },
  ],
}
