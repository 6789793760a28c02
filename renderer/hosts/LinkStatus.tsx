import { LoaderCircle, Server, Unplug } from 'lucide-react'
import type { ReactElement } from 'react'
import { DropdownMenu } from '@renderer/ui/ContextMenu'
import { StatusItem } from '@renderer/ui/StatusItem'
import { menuEntriesFor } from '@renderer/workbench/commands'
import { useLink } from './link'

const PHASES = {
  connected: { icon: <Server />, says: '' },
  connecting: { icon: <LoaderCircle className="spin" />, says: ': connecting…' },
  reconnecting: { icon: <LoaderCircle className="spin" />, says: ': reconnecting…' },
  failed: { icon: <Unplug />, says: ': disconnected' },
  replaced: { icon: <Unplug />, says: ': open elsewhere' },
}

export function LinkStatus(): ReactElement {
  const { host, machine, phase, problem } = useLink()
  return (
    <DropdownMenu
      entries={() => menuEntriesFor([['remote.reconnect', 'project.open', 'remote.connect'], ['remote.stop']])}
    >
      <StatusItem className="status-item link-status" data-phase={phase} title={problem ?? `Working on ${machine}`}>
        {PHASES[phase].icon}
        {host}
        {PHASES[phase].says}
      </StatusItem>
    </DropdownMenu>
  )
}
