import type { ReplInfo } from '@common/contract/repl'
import type { Tone } from '../ui/tone'

const STATES: Record<ReplInfo['state'], { label: string; tone: Tone }> = {
  starting: { label: 'Starting', tone: 'warning' },
  idle: { label: 'Idle', tone: 'good' },
  busy: { label: 'Busy', tone: 'info' },
  exited: { label: 'Stopped', tone: 'neutral' },
  'no-julia': { label: 'Not found', tone: 'error' },
  installing: { label: 'Installing', tone: 'warning' },
}

export const describeState = ({ state, crashed }: ReplInfo): { label: string; tone: Tone } =>
  state === 'exited' && crashed ? { label: 'Exited', tone: 'error' } : STATES[state]
