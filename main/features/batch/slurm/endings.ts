// How a job ended: from the queue while Slurm remembers it, then from its accounts, then from its own files.
import { open, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { JobStatus } from '@common/features/batch/slurm-contract'
import { hasEnded, secondsIn } from '@common/platform/slurm'
import { plainText } from '@main/platform/processes/plain-text'
import { on, slurm } from '@main/platform/slurm/programs'
import { isOfFolder, type Part } from './submission'

type Known = Pick<JobStatus, 'state' | 'seconds' | 'exitCode'>

const MAX_CLOCK_GAP_MS = 600_000

/** What slurmstepd writes into a job's output as it ends it. */
const LAST_WORDS: [RegExp, string][] = [
  [/\*\*\* JOB \d+ .*CANCELLED AT \S+ DUE TO TIME LIMIT/, 'TIMEOUT'],
  [/\*\*\* JOB \d+ .*CANCELLED AT \S+ DUE TO NODE FAILURE/, 'NODE_FAIL'],
  [/\*\*\* JOB \d+ .*CANCELLED AT \S+ DUE TO PREEMPTION/, 'PREEMPTED'],
  [/Detected \d+ oom.kill event|Exceeded job memory limit/, 'OUT_OF_MEMORY'],
  [/\*\*\* JOB \d+ .*CANCELLED AT/, 'CANCELLED'],
]

const EXPLANATIONS: Record<string, string> = {
  TIMEOUT: 'It reached its time limit',
  OUT_OF_MEMORY: 'It needed more memory than it had asked for',
  NODE_FAIL: 'Its node failed',
  PREEMPTED: 'It had to make way for another job',
  CANCELLED: 'It was cancelled',
  ENDED: 'It left the queue with no word of how it ended',
}

export const logOf = (folder: string, task: string): string => join(folder, `${task}.log`)

/** The last `bytes` of a file, as plain text. Empty where there is none. */
export async function tailOf(path: string, bytes: number): Promise<string> {
  const file = await open(path).catch(() => undefined)
  if (!file) return ''
  try {
    const { size } = await file.stat()
    const length = Math.min(size, bytes)
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, size - length)
    return plainText(buffer.toString('utf8', 0, bytesRead))
  } finally {
    await file.close()
  }
}

/** Empty once the script has begun, and undefined before that. */
export const statusFileOf = (folder: string, task: string): Promise<string | undefined> =>
  readFile(join(folder, `${task}.status`), 'utf8').catch(() => undefined)

/** By task. Empty where accounting is off, or the number has gone to another job. */
export async function accountsOf(
  { number, cluster }: Part,
  { folder, submittedAt }: { folder: string; submittedAt: number },
): Promise<Map<string, Known>> {
  const format = '--format=JobID,State,ExitCode,Elapsed,Submit,WorkDir'
  const args = [...on(cluster), '--noheader', '--parsable2', '--allocations', `--jobs=${number}`, format]
  const rows = (await slurm('sacct', args).catch(() => '')).matchAll(
    /^\d+(?:_(\d+))?\|([A-Z_]+)[^|]*\|(\d+):(\d+)\|([^|\n]*)(?:\|([^|\n]*)\|(.*))?$/gm,
  )
  const isSame = (submitted: string | undefined, path: string | undefined): boolean =>
    !path || isOfFolder(folder, path) || Math.abs(Number(submitted) * 1000 - submittedAt) < MAX_CLOCK_GAP_MS
  return new Map(
    [...rows].flatMap(([, task = 'job', state = '', code, signal, time = '', submitted, path]) =>
      hasEnded(state) && isSame(submitted, path)
        ? [[task, { state, exitCode: signal === '0' ? Number(code) : undefined, seconds: secondsIn(time) }]]
        : [],
    ),
  )
}

export async function endingOf(
  folder: string,
  task: string,
  known: Known | undefined,
  wasCancelled: boolean,
): Promise<JobStatus> {
  const [, code, time] = /^(\d+) (\d+)/.exec((await statusFileOf(folder, task)) ?? '') ?? []
  async function stateFromFiles(): Promise<string> {
    if (code === '0') return 'COMPLETED'
    const log = await tailOf(logOf(folder, task), 100_000)
    const said = LAST_WORDS.find(([pattern]) => pattern.test(log))?.[1]
    return said ?? (code ? 'FAILED' : wasCancelled ? 'CANCELLED' : 'ENDED')
  }
  const state = known?.state ?? (await stateFromFiles())
  const exitCode = state === 'COMPLETED' ? 0 : state === 'FAILED' ? (code ? Number(code) : known?.exitCode) : undefined
  const detail = EXPLANATIONS[state] ?? (exitCode === undefined ? '' : `Exit code ${exitCode}`)
  return { state, exitCode, detail, seconds: time ? Number(time) : known?.seconds }
}
