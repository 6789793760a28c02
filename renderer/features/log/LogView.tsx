import './log.css'
import { Copy, RotateCw, ScrollText } from 'lucide-react'
import { useCallback, useLayoutEffect, useRef, useState, type ReactElement } from 'react'
import { api } from '@renderer/api'
import { Button } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { Segments } from '@renderer/ui/Fields'
import { useLoaded } from '@renderer/ui/use-loaded'
import { attempt, notify } from '@renderer/workbench/notifications'
import { Page } from '@renderer/workbench/Page'
import type { TabViewProps } from '@renderer/workbench/tabs'

function Entries({ text }: { text: string }): ReactElement {
  const element = useRef<HTMLPreElement>(null)
  useLayoutEffect(() => element.current?.scrollTo(0, element.current.scrollHeight), [text])
  return (
    <pre ref={element} className="log-entries" role="log" aria-label="Entries" tabIndex={0}>
      {text}
    </pre>
  )
}

export default function LogView({ tab }: TabViewProps): ReactElement {
  const [readings, setReadings] = useState(0)
  const [side, setSide] = useState<'own' | 'host'>('own')
  const { value: logs, error } = useLoaded(useCallback(() => (void readings, api.log.read()), [readings]))
  const [own, host] = logs ?? []
  const log = (side === 'host' && host) || own
  const text = log?.lines.join('\n') ?? ''
  const copy = (): Promise<unknown> =>
    navigator.clipboard.writeText(text).then(() => notify('good', 'The log was copied.'))
  return (
    <Page tab={tab} label="Log" className="column comparison">
      <div className="toolbar">
        <h1>Log</h1>
        <span className="muted truncate spacer" title={log?.path}>
          {log?.path}
        </span>
        {host && (
          <Segments
            label="Log of"
            value={side}
            options={{ own: 'This Computer', host: host.machine }}
            onChange={setSide}
          />
        )}
        <Button icon={RotateCw} onClick={() => setReadings(readings + 1)}>
          Refresh
        </Button>
        <Button icon={Copy} disabled={!text} onClick={() => attempt(copy)}>
          Copy
        </Button>
      </div>
      <div className="fill">
        {text ? (
          <Entries text={text} />
        ) : log || error ? (
          <EmptyState icon={ScrollText} title={error ? 'The log cannot be shown' : 'Nothing has been logged'}>
            {error}
          </EmptyState>
        ) : (
          <Loading />
        )}
      </div>
    </Page>
  )
}
