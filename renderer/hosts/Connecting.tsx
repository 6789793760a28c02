import { LoaderCircle, Unplug } from 'lucide-react'
import type { ReactElement } from 'react'
import { api } from '@renderer/api'
import { Button } from '@renderer/ui/Button'
import { Overlays } from '@renderer/workbench/overlay'
import { useLink } from './link'

/** All that the window shows until its first connection. */
export function Connecting(): ReactElement {
  const { phase, host, step, problem, kind } = useLink()
  const hasFailed = phase !== 'connecting'
  return (
    <main className="connecting">
      <div className="empty-state" role={hasFailed ? 'alert' : 'status'}>
        {hasFailed ? <Unplug /> : <LoaderCircle className="spin" />}
        <h1>{hasFailed ? `Could not connect to ${host}` : `Connecting to ${host}`}</h1>
        {hasFailed ? <pre className="code-block">{problem}</pre> : <p>{step ?? 'Opening the project'}…</p>}
        <div className="actions">
          {kind === 'ssh' && <Button onClick={() => void api.desktop.closeWindow()}>Close Window</Button>}
          {hasFailed && (
            <Button variant="primary" autoFocus onClick={() => void api.remote.reconnect()}>
              Try Again
            </Button>
          )}
        </div>
      </div>
      <Overlays />
    </main>
  )
}
