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

interface ReplStart {
  folder: string | null
  project: string | null
  withoutStartupFile: boolean
}

function withBridge(app: AppContext, { plan, options, cwd }: ProgramStart, images: string): ProgramCall {
  const args = ['-i', '-L', bridgeFile(app.resources, 'boot.jl')]
  return { ...juliaCommand(plan, { ...options, args, env: { ...options.env, TREFOIL_BRIDGE_IMAGES: images } }), cwd }
}

export async function replCommand(app: AppContext, plan: JuliaLaunch, start: ReplStart): Promise<ProgramCall> {
  const { folder, project, withoutStartupFile } = start
  const [images, revise] = await Promise.all([
    app.images.folderFor(plan),
    // Starting without startup.jl is the way round whatever breaks a start.
    withoutStartupFile ? undefined : reviseEnvironment(app, plan),
  ])
  const options = { ...AS_IN_A_TERMINAL, startupFile: !withoutStartupFile, project, env: { TREFOIL_REVISE: revise } }
  return withBridge(app, { plan, options, cwd: folder ?? homedir() }, images)
}

export async function programCommand(app: AppContext, start: ProgramStart): Promise<ProgramCall> {
  const options = { ...start.options, flags: ['--banner=no'] }
  return withBridge(app, { ...start, options }, await app.images.folderFor(start.plan))
}
