// What the form and the contract both need to know of Slurm.

/** What each text of a job's resources may be, if it is not empty. None needs quoting in a batch script. */
export const RESOURCE_PATTERNS = {
  account: /^[\w.@+-]*$/,
  partition: /^[\w.,+-]*$/,
  time: /^((\d+-)?\d+(:\d\d?){0,2})?$/,
  memory: /^(\d+[KMGT]?)?$/i,
  gpus: /^(([\w.-]+:)?\d+)?$/,
}

export const OPTION_PATTERN = /^--[a-z][a-z-]*(=[^\s"'\\#]+)?$/

/** A line of Julia's machine files: `[count*][user@]host[:port] [address to bind]`. */
export const MACHINE_PATTERN = /^([1-9]\d{0,3}\*)?(\w[\w.+-]*@)?\w[\w.-]*(:\d{1,5})?( [\d.]+(:\d{1,5})?)?$/

const ENDED = /^(COMPLETED|FAILED|CANCELLED|TIMEOUT|OUT_OF_MEMORY|NODE_FAIL|BOOT_FAIL|DEADLINE|PREEMPTED|ENDED)$/

/** `ENDED` is Trefoil's word for a job that has left the queue with no trace of how. */
export const hasEnded = (state: string): boolean => ENDED.test(state)

const STATES: Record<string, string> = { TIMEOUT: 'out of time', NODE_FAIL: 'node failed', BOOT_FAIL: 'node failed' }

export const stateInWords = (state: string): string => STATES[state] ?? state.toLowerCase().replaceAll('_', ' ')

const REASONS: [RegExp, string][] = [
  [/^Priority$/, 'Other jobs are ahead of it'],
  [/^Resources$/, 'Waiting for nodes to come free'],
  [/^Dependency$/, 'Waiting for another job'],
  [/^DependencyNeverSatisfied$/, 'The job that it waits for has failed'],
  [/^BeginTime$/, 'Its start time has not come'],
  [/^JobHeldUser$/, 'You have held it'],
  [/^JobHeldAdmin$/, 'An administrator has held it'],
  [/^JobArrayTaskLimit$/, 'Waiting for its other runs'],
  [/^PartitionTimeLimit$/, 'It asks for more time than the partition allows'],
  [/^Partition(NodeLimit|Config)$/, 'It asks for more than the partition has'],
  [/^Partition(Down|Inactive)$/, 'The partition is closed'],
  [/^(ReqNodeNotAvail|Nodes required)/, 'The nodes that it needs are down or reserved'],
  [/^(QOS|Assoc)/, 'You are at a limit of your account'],
]

export function reasonInWords(reason: string): string {
  const words = REASONS.find(([pattern]) => pattern.test(reason))?.[1]
  return words ? `${words} (${reason})` : reason === 'None' ? '' : reason
}

/** Of Slurm's `[days-][hours:]minutes:seconds`. */
export function secondsIn(time: string): number | undefined {
  const [, days = 0, hours = 0, minutes, seconds] = /^(?:(\d+)-)?(?:(\d+):)?(\d+):(\d+)$/.exec(time) ?? []
  return minutes === undefined
    ? undefined
    : ((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds)
}

export interface Partition {
  name: string
  isDefault: boolean
  /** Its limits, in words. */
  detail: string
}
