import { LoaderCircle, Plug } from 'lucide-react'
import type { ReactElement } from 'react'
import { counted } from '@common/platform/format'
import { StatusItem } from '@renderer/ui/StatusItem'
import { runCommand } from '@renderer/workbench/commands'
import { summaryOf } from './phases'
import { useServers } from './store'

export function ServersStatus(): ReactElement | false {
  const shown = useServers().filter(({ phase }) => phase !== 'off' && phase !== 'idle')
  const troubled = shown.find((server) => ['warning', 'error'].includes(summaryOf(server).tone))
  const Icon = !troubled && shown.some(({ phase, activity }) => phase === 'starting' || activity) ? LoaderCircle : Plug
  const title = shown.map((server) => `${server.name}: ${server.activity ?? summaryOf(server).label}`).join('\n')
  return (
    shown.length > 0 && (
      <StatusItem
        title={title}
        data-tone={troubled && summaryOf(troubled).tone}
        onClick={() => runCommand('view.show.Language Servers')}
      >
        <Icon className={Icon === Plug ? undefined : 'spin'} style={{ color: troubled && 'var(--tone)' }} />
        {troubled
          ? `${troubled.name}: ${summaryOf(troubled).label.toLowerCase()}`
          : shown.length === 1
            ? shown[0]?.name
            : counted(shown.length, 'server')}
      </StatusItem>
    )
  )
}
