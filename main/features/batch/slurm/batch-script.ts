// The batch script for a job. It starts in the job's own folder, where it leaves a word of how it ended.
import type { JobRequest } from '@common/features/batch/slurm-contract'
import { combinationsOf, withValues } from '@common/features/batch/sweep'
import { forBash } from '@common/julia/command/shell-lines'
import { AS_IN_A_TERMINAL, juliaCommand } from '@main/julia/command/julia-command'
import { planLaunch } from '@main/julia/command/plan'
import type { ServiceContext } from '@main/julia/setup/context'
import { findModuleSystem } from '@main/julia/site-modules/module-system'
import { optionsFor } from '@main/platform/slurm/programs'
import { placesOf } from '../scripts/command'

export const WORKERS_FILE = 'workers.jl'
export const ARRAY_OUTPUT = '--output=%a.log'
export const RUN_NUMBER = 'SLURM_ARRAY_TASK_ID=$((SLURM_ARRAY_TASK_ID + ${1:-0}))'

/** sbatch refuses a script with CR LF in it, and an editor may change a line break. */
export function quoted(word: string): string {
  if (!/[^ -~\u0080-\uffff]/.test(word)) return forBash(word)
  const escaped = (character: string): string =>
    /['\\]/.test(character)
      ? `\\${character}`
      : character === '\n'
        ? '\\n'
        : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`
  return `$'${word.replace(/['\\]|[^ -~\u0080-\uffff]/g, escaped)}'`
}

/** Other names go on sbatch's command line, since #SBATCH has no way to quote everything. */
export const fitsInDirective = (name: string): boolean => /^[\p{L}\p{N}_.,+() -]+$/u.test(name)

const words = (all: string[]): string => all.map(quoted).join(' ')

const isPlainName = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name)

function exported(variables: Record<string, string | null | undefined>): string[] {
  return Object.entries(variables).flatMap(([name, value]) => {
    if (!isPlainName(name)) throw new Error(`A batch script cannot set a variable named “${name}”.`)
    return value === undefined ? [] : value === null ? `unset ${name}` : `export ${name}=${quoted(value)}`
  })
}

export const runsOf = ({ configuration: { parameters } }: JobRequest): string[][] | undefined =>
  parameters.length > 0 ? combinationsOf(parameters) : undefined

function argumentLines(request: JobRequest): string[] {
  const { configuration } = request
  const runs = runsOf(request)
  if (!runs) return exported(configuration.variables)
  const cases = runs.map((values, index) => {
    const { args, variables } = withValues(configuration, values)
    return `  ${index + 1}) ${[...exported(variables), `set -- ${words(args)}`.trim()].join('; ')} ;;`
  })
  return ['case $SLURM_ARRAY_TASK_ID in', ...cases, 'esac']
}

export async function batchScript(
  { app, folder }: Pick<ServiceContext, 'app' | 'folder'>,
  request: JobRequest,
): Promise<string> {
  const { configuration, resources, launch: kind } = request
  if (resources.tasks < resources.nodes) throw new Error('There must be at least as many tasks as nodes.')
  const { path, cwd, project } = await placesOf(folder, configuration)
  const launch = await planLaunch(app, folder)
  const { program, args } = juliaCommand(launch, {
    ...AS_IN_A_TERMINAL,
    userFlags: 'but-threads',
    project,
    args: configuration.flags,
  })
  const { modules = [] } = launch.effective
  const system = modules.length > 0 ? await findModuleSystem(launch.env) : undefined
  const runs = runsOf(request)?.length
  const julia = [
    ...(kind === 'mpi' ? ['srun'] : []),
    words([program, ...args]),
    ...(kind === 'distributed' ? [`-L "$job_folder/${WORKERS_FILE}"`] : []),
    `-- ${words([path, ...(runs ? [] : configuration.args)])}${runs ? ' "$@"' : ''}`,
  ]
  // Slurm takes these for patterns, even in the folder that an output file is relative to.
  const isMisread = /[%\\]/.test(folder ?? path)
  const directives = [
    ...(fitsInDirective(configuration.name) ? [`--job-name="${configuration.name}"`] : []),
    ...optionsFor(resources),
    ...(runs ? [`--array=1-${runs}%${configuration.parallel}`] : []),
    isMisread ? '--output=/dev/null' : runs ? ARRAY_OUTPUT : '--output=job.log',
  ]
  const { JULIA_DEPOT_PATH, JULIA_LOAD_PATH } = launch.env
  const paragraphs = [
    ['#!/bin/bash', ...directives.map((directive) => `#SBATCH ${directive}`)],
    runs ? ['# Runs that are too many for one array go as several, each told where it begins.', RUN_NUMBER] : [],
    [
      '# Tells Trefoil how the job ended, even where Slurm keeps no accounts.',
      'job_folder=$PWD',
      `status="$job_folder/${runs ? '$SLURM_ARRAY_TASK_ID' : 'job'}.status"`,
      `trap 'echo "$? $SECONDS" > "$status"' EXIT`,
      "trap 'exit 143' TERM",
      ': > "$status"',
      ...(isMisread ? ['exec > "${status%.status}.log" 2>&1'] : []),
    ],
    system
      ? [
          `type module > /dev/null 2>&1 || module() { eval "$(${quoted(system.program)} bash "$@")"; }`,
          ...(process.env.MODULEPATH ? [] : exported({ MODULEPATH: system.env.MODULEPATH })),
          `module load ${words(modules)} || exit`,
        ]
      : [],
    [
      ...exported({ JULIA_DEPOT_PATH, JULIA_LOAD_PATH, ...launch.variables, JULIA_PKG_OFFLINE: 'true' }),
      `export JULIA_NUM_THREADS=${kind === 'plain' ? 1 : '"${SLURM_CPUS_PER_TASK:-1}"'}`,
      ...(kind === 'mpi' ? ['export SRUN_CPUS_PER_TASK="$JULIA_NUM_THREADS"'] : []),
      ...argumentLines(request),
    ],
    [`cd ${quoted(cwd)} || exit`, julia.join(' ')],
  ]
  return `${paragraphs.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n')}\n`
}
