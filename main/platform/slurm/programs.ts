// Slurm's command-line programs.
import { randomUUID } from 'node:crypto'
import { homedir } from 'node:os'
import type { Resources } from '@common/platform/contract/resources'
import { TrefoilError } from '@common/platform/errors'
import { findOnPath } from '../processes/executables'
import { userEnvironment } from '../processes/login-shell'
import { ProgramFailure, runProgram } from '../processes/program'

const TIMEOUT_MS = 60_000
/** A user's taste in listings, which would hide jobs or change what is read. A cluster is always named outright. */
const MISLEADS_OTHERS = /^(SQUEUE|SINFO|SACCT|SCANCEL|SCONTROL)_|^SLURM_CLUSTERS$/
/** What describes a job that Trefoil itself runs in would pass into the new one. The rest would overrule its script. */
const MISLEADS_SBATCH =
  /^SLURM_(JOB|STEP|ARRAY|CPU_BIND|CPUS_|MEM_PER|TRES_PER|NTASKS|NPROCS|NNODES|NODELIST|TASKS_PER|PROCID)|^SBATCH_(ARRAY_INX|OUTPUT|WAIT)$/

/** The options that lead a program to another cluster than this machine's. */
export const on = (cluster: string | undefined): string[] => (cluster ? [`--clusters=${cluster}`] : [])

async function environmentFor(name: string): Promise<NodeJS.ProcessEnv> {
  const misleading = name === 'sbatch' ? MISLEADS_SBATCH : MISLEADS_OTHERS
  // The partitions are those of the cluster that sbatch would choose.
  const isKept = (key: string): boolean => !misleading.test(key) || (name === 'sinfo' && key === 'SLURM_CLUSTERS')
  const env = Object.fromEntries(Object.entries(await userEnvironment()).filter(([key]) => isKept(key)))
  return name === 'sbatch' ? env : { ...env, SLURM_TIME_FORMAT: '%s' }
}

export const findSlurm = async (name: string): Promise<string | undefined> =>
  findOnPath(name, (await userEnvironment()).PATH)

export async function requireSlurm(name: string): Promise<string> {
  const program = await findSlurm(name)
  if (!program) throw new TrefoilError('not-found', `Slurm’s ${name} is not on this machine’s PATH.`)
  return program
}

/** Returns what it prints, and throws with its own complaint. */
export async function slurm(name: string, args: string[], cwd = homedir()): Promise<string> {
  const program = await requireSlurm(name)
  const env = await environmentFor(name)
  try {
    return (await runProgram({ program, args, cwd, env }, { timeoutMs: TIMEOUT_MS })).toString()
  } catch (error) {
    if (!(error instanceof ProgramFailure)) throw error
    const { timedOut, stderr } = error.ending
    const said = stderr.trim().replace(/^\w+: (error|fatal): /gm, '')
    throw new Error(timedOut ? `${name} did not answer within a minute.` : `${name}: ${said || error.message}`, {
      cause: error,
    })
  }
}

/** Rows of the given % fields. Names can hold any character, so nothing guessable divides them. */
export async function listing(name: string, args: string[], fields: string[]): Promise<string[][]> {
  const mark = `|${randomUUID().slice(0, 8)}`
  const text = await slurm(name, [
    '--noheader',
    ...args,
    `--format=${fields.map((field) => `%${field}${mark}`).join('')}.`,
  ])
  return text
    .replace(/^CLUSTER: \S+\n/, '')
    .split(`${mark}.\n`)
    .slice(0, -1)
    .map((row) => row.split(mark))
}

/** For sbatch and srun alike. */
export function optionsFor({
  account,
  partition,
  time,
  nodes,
  tasks,
  cpus,
  memory,
  gpus,
  options,
}: Resources): string[] {
  const gres = /^0*$/.test(gpus) ? '' : `gpu:${gpus}`
  const named = { account, partition, time, nodes, ntasks: tasks, 'cpus-per-task': cpus, mem: memory, gres }
  return [...Object.entries(named).flatMap(([name, value]) => (value === '' ? [] : `--${name}=${value}`)), ...options]
}
