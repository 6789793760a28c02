import { homedir } from 'node:os'
import { basename, delimiter, dirname, join } from 'node:path'
import { logged } from '@main/platform/log/log'
import type { Service } from '@main/platform/window/context'
import { terminalsOf } from '@main/platform/window/terminals'
import { launchOptions, planLaunch } from '../command/plan'
import { nearestProject } from '../project/project'
import { resolveSourcePath, type SourceRoots } from '../session/source-paths'
import type { ServiceContext } from '../setup/context'

export function createTerminalsService(context: ServiceContext): Service<'terminals'> {
  const { app, folder } = context
  const terminals = terminalsOf(context)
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
    const { stdlib } = await (await import('../setup/layout')).currentLayout(app, folder)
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
