// How the Julia that runs tests is started.
import { realpath } from 'node:fs/promises'
import { join } from 'node:path'
import type { Project } from '@common/julia/project-files'
import { juliaString } from '@common/julia/syntax/literal'
import { hasFeatureOf } from '@common/julia/versions'
import { bridgeFile } from '@main/julia/bridge/files'
import { forPkg, juliaCommand } from '@main/julia/command/julia-command'
import { FLAG_FOR, planLaunch, type JuliaLaunch } from '@main/julia/command/plan'
import { readProject } from '@main/julia/project/locate'
import { projectFileIn } from '@main/julia/project/project'
import type { Program } from '@main/julia/session/programs'
import type { ServiceContext } from '@main/julia/setup/context'
import { layoutOf } from '@main/julia/setup/layout'
import { isFolder, namesIn } from '@main/platform/files/entries'
import type { TerminalRequest } from '@main/platform/window/terminals'
import type { Suite } from './discover'
import { PKG_TEST } from './messages'

const CHECK_BOUNDS = '--check-bounds=yes'

const projectIn = async (folder: string): Promise<Project | undefined> => {
  const file = await projectFileIn(folder)
  return file === undefined ? undefined : readProject(file)
}

type InWindow = Pick<ServiceContext, 'app' | 'folder'>
export type TestCommand = Omit<TerminalRequest, 'title'>

/** What every way to run a suite goes by. */
export interface TestSetup {
  launch: JuliaLaunch
  version: string | null
  root: string
  scratch: string
  packageName: string | undefined
  /** Pkg.test takes only a package with a runtests.jl. */
  usesPkg: boolean
  needsRegistries: boolean
  /** Where Pkg is not used. */
  loadPath: string[]
}

export async function testSetup(
  { app, folder }: InWindow,
  { root, entry }: Suite,
  scratch: string,
): Promise<TestSetup> {
  const launch = await planLaunch(app, folder)
  const { version, stdlib } = await layoutOf(app, launch)
  const [project, testProject] = await Promise.all([projectIn(root), projectIn(join(root, 'test'))])
  const packageName = project?.uuid && project.name
  const shipped = new Set([packageName, ...(stdlib ? await namesIn(stdlib) : [])])
  const needed = [project?.deps, project?.extras, project?.weakdeps, testProject?.deps].flatMap((table) =>
    Object.keys(table ?? {}),
  )
  return {
    ...{ launch, version, root, scratch, packageName },
    usesPkg: Boolean(packageName && entry),
    needsRegistries: !needed.every((name) => shipped.has(name)),
    loadPath: [...(testProject ? [join(root, 'test')] : []), root, launch.env.JULIA_LOAD_PATH ?? ''],
  }
}

/** `flags` are for the Julia that Pkg.test starts. */
async function pkgCommand({ app }: InWindow, setup: TestSetup, flags: string[]): Promise<TestCommand> {
  const { launch, root, scratch, needsRegistries } = setup
  const request = { project: root, needs_registries: needsRegistries, julia_flags: flags }
  const args = await PKG_TEST.prepare(app.resources, scratch, request)
  return { cwd: root, ...juliaCommand(launch, { ...forPkg(app), args, env: { TREFOIL_TESTS: scratch } }) }
}

const runnerFile = ({ app }: InWindow, name: string): string => bridgeFile(app.resources, `features/testing/${name}`)

export async function testCommand(context: InWindow, setup: TestSetup, withCoverage: boolean): Promise<TestCommand> {
  const { launch, version, root, scratch, usesPkg, loadPath } = setup
  // Julia compares the tracked folder with the paths that it loads. Pkg follows links, and `include` does not.
  const real = await realpath(root)
  const tracked = hasFeatureOf(version, '1.9') && (usesPkg || real === root) ? `@${real}` : 'user'
  // With a file's name, Julia writes its counts there and leaves no .cov beside the sources.
  const coverage = [`--code-coverage=${tracked}`, `--code-coverage=${join(scratch, 'lines-%p.info')}`]
  const args = [...(withCoverage ? coverage : []), '-L', runnerFile(context, 'boot.jl')]
  if (usesPkg) return pkgCommand(context, setup, args)
  const env = { TREFOIL_TESTS: scratch }
  return { cwd: root, ...juliaCommand(launch, { flags: [CHECK_BOUNDS], project: root, args, loadPath, env }) }
}

/** Has Pkg.test build the tests' environment for `testProgram`, and run nothing. */
export const environmentCommand = (context: InWindow, setup: TestSetup): Promise<TestCommand> =>
  pkgCommand(context, setup, ['-L', runnerFile(context, 'keep-environment.jl')])

/** Pkg.test gives its Julia no input, so a REPL is started as that one would be. */
export async function testProgram(context: InWindow, setup: TestSetup): Promise<Omit<Program, 'title' | 'heading'>> {
  const { launch, root, scratch, usesPkg } = setup
  const copy = join(scratch, 'test-environment')
  const loadPath = usesPkg ? ['@', (await isFolder(copy)) ? copy : join(root, 'test')] : setup.loadPath
  const flags = [...launch.flags.filter((flag) => !FLAG_FOR.sysimage.test(flag)), CHECK_BOUNDS]
  const main = `Base.include(Base.Module(:Trefoil), ${juliaString(runnerFile(context, 'run.jl'))})`
  return {
    plan: { ...launch, flags: usesPkg ? [...flags, '--depwarn=yes'] : flags },
    options: { project: usesPkg ? null : root, loadPath, env: { TREFOIL_TESTS: scratch } },
    cwd: root,
    code: `Core.eval(Base, :(is_interactive = false)); exit(Base.invokelatest(${main}))`,
  }
}
