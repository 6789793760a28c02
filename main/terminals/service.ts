import { homedir } from 'node:os'
import { basename, delimiter, dirname, join } from 'node:path'
import { nearestProject } from '../julia/project'
import { launchOptions, planLaunch } from '../launch/plan'
import { logged } from '../log/log'
import { resolveSourcePath, type SourceRoots } from '../repl/source-paths'
import type { Service, ServiceContext } from '../service'
import type { Terminals } from './terminals'

export function createTerminalsService({ app, folder }: ServiceContext, terminals: Terminals): Service<'terminals'> {
  async function openShell(): Promise<number> {
    const options = await launchOptions(app, folder)
    const { env, effective } = options
    const julia = (await planLaunch(app, folder, options).catch(logged('finding Julia for a shell')))?.julia
    const program = process.platform === 'win32' ? 'powershell.exe' : env.SHELL || '/bin/sh'
    const variables = {
      PATH: [julia && dirname(julia.path), env.PATH].filter(Boolean).join(delimiter),
      JULIA_PROJECT: folder === null ? env.JULIA_PROJECT : ((await nearestProject(folder)) ?? folder),
      JULIA_NUM_THREADS: effective.threads,
    }
    const launch = { program, args: [], cwd: folder ?? homedir(), env: { ...env, ...variables } }
    return (await terminals.open({ title: basename(program), show: 'focus', isShell: true, ...launch })).info.id
  }

  async function rootsOf(id: number): Promise<SourceRoots> {
    const { stdlib } = await (await import('../julia/layout')).currentLayout(app, folder)
    const julias = stdlib === null ? {} : { stdlib, base: join(stdlib, '..', '..', 'base') }
    return { ...julias, working: terminals.find(id)?.folder, project: folder ?? undefined }
  }

  return {
    methods: {
      attach: () => terminals.all.map(({ info, stream }) => ({ info, output: stream.replay() })),
      openShell,
      write: ({ id, data }) => terminals.find(id)?.process.write(data),
      resize({ id, columns, rows }) {
        terminals.size = { columns, rows }
        terminals.find(id)?.process.resize(columns, rows)
      },
      acknowledge: ({ id, characters }) => terminals.find(id)?.stream.acknowledge(characters),
      async resolvePaths({ id, paths }) {
        const roots = await rootsOf(id)
        return Promise.all(paths.map((path) => resolveSourcePath(path, roots)))
      },
      stop: (id) => terminals.find(id)?.stop(),
      close: (id) => terminals.close(id),
    },
    dispose: async () => void (await Promise.all(terminals.all.map(({ info }) => terminals.close(info.id)))),
  }
}
