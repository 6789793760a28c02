// How the Julia of a REPL is started.
import { homedir } from 'node:os'
import type { ProgramCall } from '@main/platform/processes/program'
import { bridgeFile } from '../bridge/files'
import { AS_IN_A_TERMINAL, juliaCommand, type JuliaOptions } from '../command/julia-command'
import type { JuliaLaunch } from '../command/plan'
import type { AppContext } from '../setup/context'
import { reviseEnvironment } from './revise'

/** A REPL that stands in for a process of its own, so that its code can be stopped and looked at. */
export interface ProgramStart {
  /** With all of its flags, since the bridge is compiled for those. */
  plan: JuliaLaunch
  options: JuliaOptions
  cwd: string
}

async function withBridge(
  app: AppContext,
  plan: JuliaLaunch,
  options: JuliaOptions,
  cwd: string,
): Promise<ProgramCall> {
  const args = ['-i', '-L', bridgeFile(app.resources, 'boot.jl')]
  const env = { ...options.env, TREFOIL_BRIDGE_IMAGES: await app.images.folderFor(plan) }
  return { ...juliaCommand(plan, { ...options, args, env }), cwd }
}

export async function replCommand(
  app: AppContext,
  plan: JuliaLaunch,
  {
    folder,
    project,
    withoutStartupFile,
  }: { folder: string | null; project: string | null; withoutStartupFile: boolean },
): Promise<ProgramCall> {
  // Starting without startup.jl is the way round whatever breaks a start.
  const env = { TREFOIL_REVISE: withoutStartupFile ? undefined : await reviseEnvironment(app, plan) }
  return withBridge(
    app,
    plan,
    { ...AS_IN_A_TERMINAL, startupFile: !withoutStartupFile, project, env },
    folder ?? homedir(),
  )
}

export const programCommand = (app: AppContext, { plan, options, cwd }: ProgramStart): Promise<ProgramCall> =>
  withBridge(app, plan, { ...options, flags: ['--banner=no'] }, cwd)
