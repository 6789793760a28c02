import type { RunRequest } from '@common/julia/contract/repl'
import { juliaString } from '@common/julia/syntax/literal'
import type { Placement } from '@common/platform/contract/resources'
import { bridgeFile } from '../bridge/files'
import type { JuliaLaunch } from '../command/plan'

type Workers = NonNullable<Placement['workers']>

const strings = (words: string[]): string => `[${words.map(juliaString).join(', ')}]`

function withCount(line: string): string {
  const [, count = '1', machine = line] = /^(\d+)\*(.*)/.exec(line) ?? []
  return `(${juliaString(machine)}, ${count})`
}

/** ssh passes no variables on, so those that make this Julia what it is go with the command. */
function overSsh({ julia, env, variables, modules }: JuliaLaunch): string {
  const names = new Set([
    ...Object.keys(variables),
    ...Object.keys(modules.changes),
    'JULIA_DEPOT_PATH',
    'JULIA_LOAD_PATH',
  ])
  // Those with an underscore first are the module system's own notes.
  const passed = [...names].filter((name) => env[name] !== undefined && !name.startsWith('_'))
  return `exename = Cmd(["env"; [name * "=" * ENV[name] for name in String${strings(passed)} if haskey(ENV, name)]; ${strings([julia.path, ...julia.args])}])`
}

function codeFor(workers: Workers, launch: JuliaLaunch, resources: string): string {
  if (workers.kind === 'allocation')
    return `include(${juliaString(bridgeFile(resources, 'features/batch/srun-workers.jl'))})`
  const flags = 'exeflags = `--project=$(Base.active_project())`'
  return workers.kind === 'local'
    ? `addprocs(${workers.count}; ${flags})`
    : `addprocs([${workers.machines.map(withCount).join(', ')}]; ${flags}, ${overSsh(launch)})`
}

/** Runs at the prompt like any code, so that it can be read, and interrupted. */
export const workersRequest = (workers: Workers, launch: JuliaLaunch, resources: string): RunRequest => ({
  ticket: 'workers',
  code: `using Distributed; ${codeFor(workers, launch, resources)}`,
  path: null,
  title: 'Workers',
  line: 1,
  module: 'Main',
  scope: 'block',
})
