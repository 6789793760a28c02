import type { ServerPhase, ServerState } from '@common/features/code-help/servers'
import type { Tone } from '@renderer/ui/tone'

const PHASES: Record<ServerPhase, { label: string; tone: Tone }> = {
  off: { label: 'Off', tone: 'neutral' },
  missing: { label: 'Not available', tone: 'warning' },
  untrusted: { label: 'Waiting for trust', tone: 'warning' },
  idle: { label: 'Waiting for a file', tone: 'neutral' },
  starting: { label: 'Starting', tone: 'info' },
  running: { label: 'Running', tone: 'good' },
  restarting: { label: 'Restarting', tone: 'warning' },
  failed: { label: 'Stopped', tone: 'error' },
}

export const summaryOf = ({ phase, lack, isSilent }: ServerState): { label: string; tone: Tone } =>
  isSilent
    ? { label: 'Not answering', tone: 'warning' }
    : lack?.isInstallable
      ? { ...PHASES[phase], label: 'Not installed' }
      : PHASES[phase]
