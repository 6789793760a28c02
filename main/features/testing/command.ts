// How the Julia that runs tests is started.
import { realpath } from 'node:fs/promises'
import { join } from 'node:path'
import type { Project } from '@common/julia/project-files'
import { hasFeatureOf } from '@common/julia/versions'
import { bridgeFile } from '@main/julia/bridge/files'
import { forPkg, juliaCommand } from '@main/julia/command/julia-command'
import { planLaunch } from '@main/julia/command/plan'
import { readProject } from '@main/julia/project/locate'
import { projectFileIn } from '@main/julia/project/project'
import type { ServiceContext } from '@main/julia/setup/context'
import { layoutOf } from '@main/julia/setup/layout'
import { namesIn } from '@main/platform/files/entries'
import type { TerminalRequest } from '@main/platform/window/terminals'
import type { Suite } from './discover'
import { PKG_TEST } from './messages'

const projectIn = async (folder: string): Promise<Project | undefined> => {
  const file = await projectFileIn(folder)
  return file === undefined ? undefined : readProject(file)
}

export async function testCommand(
  { app, folder }: Pick<ServiceContext, 'app' | 'folder'>,
  { root, entry }: Suite,
  scratch: string,
  withCoverage: boolean,
): Promise<Omit<TerminalRequest, 'title'> & { packageName: string | undefined }> {
  const launch = await planLaunch(app, folder)
  const { version, stdlib } = await layoutOf(app, launch)
  const [project, testProject] = await Promise.all([projectIn(root), projectIn(join(root, 'test'))])
  const packageName = project?.uuid && project.name
  // Pkg.test takes only a package with a runtests.jl.
  const usesPkg = packageName && entry
  // Julia compares the tracked folder with the paths that it loads. Pkg follows links, and `include` does not.
  const real = await realpath(root)
  const tracked = hasFeatureOf(version, '1.9') && (usesPkg || real === root) ? `@${real}` : 'user'
  // With a file's name, Julia writes its counts there and leaves no .cov beside the sources.
  const coverage = [`--code-coverage=${tracked}`, `--code-coverage=${join(scratch, 'lines-%p.info')}`]
  const runner = [...(withCoverage ? coverage : []), '-L', bridgeFile(app.resources, 'features/testing/boot.jl')]
  const env = { TREFOIL_TESTS: scratch }
  const common = { cwd: root, packageName }

  if (!usesPkg) {
    const loadPath = [...(testProject ? [join(root, 'test')] : []), root, launch.env.JULIA_LOAD_PATH ?? '']
    return {
      ...common,
      ...juliaCommand(launch, { flags: ['--check-bounds=yes'], project: root, args: runner, loadPath, env }),
    }
  }
  const shipped = new Set([packageName, ...(stdlib ? await namesIn(stdlib) : [])])
  const needed = [project.deps, project.extras, project.weakdeps, testProject?.deps ?? {}].flatMap((table) =>
    Object.keys(table),
  )
  const request = { project: root, needs_registries: !needed.every((name) => shipped.has(name)), julia_flags: runner }
  const args = await PKG_TEST.prepare(app.resources, scratch, request)
  return { ...common, ...juliaCommand(launch, { ...forPkg(app), args, env }) }
}
