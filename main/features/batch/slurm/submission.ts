// Hands a job's script to sbatch: as one job, or as several arrays where one may not hold all the runs.
import { readFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import * as z from 'zod/mini'
import type { part } from '@common/features/batch/stored'
import { messageOf } from '@common/platform/errors'
import { otherCluster, settingsOf } from '@main/platform/slurm/cluster'
import { on, slurm } from '@main/platform/slurm/programs'
import { ARRAY_OUTPUT, fitsInDirective, RUN_NUMBER } from './batch-script'

export const SCRIPT_FILE = 'job.sh'
const DEFAULT_MAX_ARRAY_SIZE = 1001

export type Part = z.infer<typeof part>

export interface Submission {
  name: string
  folder: string
  sweep?: string
  /** `job`, or the numbers of a sweep's runs. */
  tasks: string[]
}

/**
 * Slurm gives numbers out again, but each job has a folder of its own. Only its name is compared,
 * since Slurm may know it by another way.
 */
export const isOfFolder = (folder: string, path: string): boolean =>
  [basename(folder), `${basename(folder)}/${SCRIPT_FILE}`].some((end) => path.endsWith(`/${end}`))

/** Such as `1-3,7`. */
function rangesOf(numbers: number[]): string {
  const firsts = numbers.filter((number, index) => numbers[index - 1] !== number - 1)
  const lasts = numbers.filter((number, index) => numbers[index + 1] !== number + 1)
  return firsts.map((first, index) => (first === lasts[index] ? first : `${first}-${lasts[index]}`)).join()
}

/** Zero if one array can hold the runs. Otherwise each array takes the runs that differ in this many last digits. */
async function digitsFor(runs: number[], script: string): Promise<number> {
  const settings = await settingsOf(/^#SBATCH\s+(?:--clusters?[= ]|-M ?)([\w.-]+)\s*$/m.exec(script)?.[1])
  const size = Number(/^MaxArraySize\s*= (\d+)/m.exec(settings)?.[1] ?? DEFAULT_MAX_ARRAY_SIZE)
  const count = Number(/\bmax_array_tasks=(\d+)/.exec(settings)?.[1] ?? size)
  if (Math.max(...runs) < size && runs.length <= count) return 0
  // Where arrays are all but forbidden, sbatch says so itself.
  return String(Math.min(size, count)).length - 1
}

async function sbatch({ name, folder }: Submission, options: string[], offset = 0): Promise<Part> {
  const named = fitsInDirective(name) ? [] : [`--job-name=${name}`]
  const args = ['--parsable', ...named, ...options, SCRIPT_FILE, ...(offset > 0 ? [String(offset)] : [])]
  const printed = await slurm('sbatch', args, folder)
  const [, number, cluster] = /^(\d+)(?:;(\S*))?\s*$/m.exec(printed) ?? []
  if (!number) throw new Error(`sbatch gave no job number. ${printed}`)
  return { number, cluster: await otherCluster(cluster), ...(offset > 0 && { offset }) }
}

/** With `atATime`, only the given runs of the script's array are submitted. */
export async function submitParts(job: Submission, atATime?: number): Promise<Part[]> {
  if (job.tasks[0] === 'job') return [await sbatch(job, [])]
  const script = await readFile(join(job.folder, SCRIPT_FILE), 'utf8')
  const limit = atATime ?? /^#SBATCH --array=\S*%(\d+)/m.exec(script)?.[1]
  const array = (numbers: number[]): string => `--array=${rangesOf(numbers)}${limit ? `%${limit}` : ''}`
  const runs = job.tasks.map(Number)
  const digits = await digitsFor(runs, script)
  if (digits === 0) return [await sbatch(job, atATime ? [array(runs)] : [])]
  if (!script.includes(RUN_NUMBER))
    throw new Error(`These runs are too many for one job array here. For several, the script needs: ${RUN_NUMBER}`)

  const size = 10 ** digits
  const parts: Part[] = []
  try {
    for (const offset of new Set(runs.map((run) => run - (run % size)))) {
      const before = parts.at(-1)
      const options = [
        array(runs.filter((run) => run >= offset && run < offset + size).map((run) => run - offset)),
        // Slurm pads the index, so that the file is named after the run.
        ...(offset > 0 && script.includes(ARRAY_OUTPUT) ? [`--output=${offset / size}%${digits}a.log`] : []),
        // One after another, they keep to the limit on runs at a time.
        ...(before ? [...on(before.cluster), `--dependency=afterany:${before.number}`] : []),
      ]
      parts.push(await sbatch(job, options, offset))
    }
    return parts
  } catch (error) {
    await cancelParts(parts).catch((failure: unknown) => {
      const left = parts.map(({ number }) => number).join(', ')
      throw new Error(`${messageOf(error)} The first runs are still in the queue, as ${left}. ${messageOf(failure)}`)
    })
    throw error
  }
}

/** The last first, since each would start once the one before it has gone. */
export async function cancelParts(parts: Part[]): Promise<void> {
  for (const { number, cluster } of parts.toReversed()) await slurm('scancel', [...on(cluster), number])
}
