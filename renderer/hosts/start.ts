import type { LinkState } from '@common/platform/contract/remote'
import { registerCommands } from '@renderer/workbench/commands'

/** Goes first, since a window on another machine can show nothing else until it has connected. */
export async function startLink(link: LinkState | null): Promise<void> {
  if (link?.kind !== 'browser')
    registerCommands({
      id: 'remote.connect',
      title: 'Connect to Host…',
      menu: ['File', 2],
      run: async () => (await import('./choose-host')).connectToHost(),
    })
  if (link) await (await import('./linked-window')).followLink()
}
