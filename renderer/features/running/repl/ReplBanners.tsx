import { useState, type ReactElement } from 'react'
import type { ReplInfo } from '@common/julia/contract/repl'
import { hasFeatureOf } from '@common/julia/versions'
import { baseName } from '@common/platform/paths'
import { replScope } from '@common/platform/scopes'
import { api } from '@renderer/api'
import { openFile } from '@renderer/editor/documents'
import { close, restart } from '@renderer/julia/repls/actions'
import { replFocus } from '@renderer/julia/repls/repls'
import { Banner } from '@renderer/ui/Banner'
import { Button } from '@renderer/ui/Button'
import { attempt } from '@renderer/workbench/notifications'

function RestartButton({ repl }: { repl: ReplInfo }): ReactElement {
  return (
    <Button variant="primary" onClick={() => attempt(() => restart(repl))}>
      {repl.launch === 0 ? 'Start' : 'Restart'}
    </Button>
  )
}

/** Says what has become of Julia, and what to do about it. */
function Trouble({ repl }: { repl: ReplInfo }): ReactElement | null {
  const { id, state, startupError, ignored } = repl
  if (repl.isExiting) {
    const kill = (
      <Button variant="danger" onClick={() => attempt(() => api.holds.kill(replScope(id)))}>
        Kill
      </Button>
    )
    return (
      <Banner tone="warning" actions={kill}>
        Julia is still exiting. Its exit hooks may be writing files, which killing it would cut short.
      </Banner>
    )
  }
  if (repl.awaitsTrust) {
    const actions = (
      <Button variant="primary" onClick={() => attempt(() => api.workspace.trust().then(replFocus.request))}>
        Trust and Start
      </Button>
    )
    return (
      <Banner tone="info" actions={actions}>
        {repl.reason}
      </Banner>
    )
  }
  if (ignored === 'interrupt') {
    const force = (
      <Button variant="primary" onClick={() => attempt(() => api.repl.interrupt({ id, force: true }))}>
        Force Interrupt
      </Button>
    )
    return (
      <Banner tone="warning" actions={force}>
        Julia has not stopped. A tight loop ignores interrupts; forcing one usually keeps your variables.
      </Banner>
    )
  }
  if (ignored === 'force') {
    return (
      <Banner tone="error" actions={<RestartButton repl={repl} />}>
        Julia has not stopped even when forced. Restarting it loses its variables.
      </Banner>
    )
  }
  if (startupError) {
    const actions = (
      <>
        <Button onClick={() => attempt(() => restart(repl, true))}>Start without startup.jl</Button>
        <RestartButton repl={repl} />
      </>
    )
    return (
      <Banner tone="error" actions={actions}>
        Your start-up file failed at{' '}
        <button
          type="button"
          className="link"
          title={startupError.path}
          onClick={() => attempt(() => openFile(startupError))}
        >
          {baseName(startupError.path)}:{startupError.line}
        </button>
        : <code>{startupError.message}</code>
      </Banner>
    )
  }
  if (state !== 'exited') return null
  const next = repl.isProgram ? (
    <Button onClick={() => attempt(() => close(repl))}>Close</Button>
  ) : (
    <RestartButton repl={repl} />
  )
  return (
    <Banner tone={repl.crashed ? 'error' : 'neutral'} actions={next}>
      {repl.reason}
    </Banner>
  )
}

function noteFor({ bridgeFailed, julia, version }: ReplInfo): string | undefined {
  if (bridgeFailed)
    return 'Trefoil could not link up with this Julia. The REPL works, and editor code is pasted into it, with no results beside the code.'
  if (julia?.source !== 'fallback' || !version || hasFeatureOf(version, '1.10')) return undefined
  return `No Julia is installed, so this is the fallback, Julia ${version}. It is old, and most current packages need 1.10 or later.`
}

export function ReplBanners({ repl }: { repl: ReplInfo }): ReactElement {
  const [dismissed, setDismissed] = useState<string>()
  const note = noteFor(repl)
  return (
    <>
      {note && note !== dismissed && (
        <Banner tone="warning" actions={<Button onClick={() => setDismissed(note)}>Dismiss</Button>}>
          {note}
        </Banner>
      )}
      <Trouble repl={repl} />
    </>
  )
}
