import type { ReplInfo } from '@common/julia/contract/repl'
import type { Tone } from '@renderer/ui/tone'

const STATES: Record<ReplInfo['state'], { label: string; tone: Tone }> = {
  starting: { label: 'Starting', tone: 'warning' },
  idle: { label: 'Idle', tone: 'good' },
  busy: { label: 'Busy', tone: 'info' },
  exited: { label: 'Stopped', tone: 'neutral' },
  'no-julia': { label: 'Not found', tone: 'error' },
  installing: { label: 'Installing', tone: 'warning' },
}

export function describeState(repl: ReplInfo): { label: string; tone: Tone } {
  const { state, crashed, placement, node, answering, asksToInstall } = repl
  if (repl.isExiting) return { label: 'Exiting', tone: 'warning' }
  if (repl.awaitsTrust) return { label: 'Not started', tone: 'neutral' }
  if (state === 'starting' && placement?.node && !node) return { label: 'Waiting for a node', tone: 'warning' }
  if (state === 'busy' && asksToInstall) return { label: 'Waiting for your answer', tone: 'warning' }
  if (state === 'idle' && answering) return { label: `Working for ${answering}`, tone: 'info' }
  if (state === 'idle' && repl.suspended) return { label: 'Paused', tone: 'warning' }
  return state === 'exited' && crashed ? { label: 'Exited', tone: 'error' } : STATES[state]
}
