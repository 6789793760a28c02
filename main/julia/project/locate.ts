// Which files make up an environment, by the rules of a given Julia.
import { realpath } from 'node:fs/promises'
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import type { Project } from '@common/julia/project-files'
import { hasFeatureOf, minorOf } from '@common/julia/versions'
import { namesIn } from '@main/platform/files/entries'
import { projectFrom } from './formats'
import { projectFileIn } from './project'
import { readTomlFile } from './toml-file'

export const MANIFEST_NAME = /^(Julia)?Manifest(-v\d+\.\d+)?\.toml$/
export const PROJECT_NAME = /^(Julia)?Project\.toml$/

const canonical = (path: string): Promise<string> => realpath(path).catch(() => path)

export const readProject = async (file: string): Promise<Project> => projectFrom((await readTomlFile(file)).table)

/** The project files of the workspaces that hold `folder`, the nearest first. */
export async function workspacesAbove(folder: string): Promise<string[]> {
  const real = await canonical(folder)
  for (let above = folder; above !== homedir() && above !== dirname(above);) {
    const parent = (above = dirname(above))
    const file = await projectFileIn(parent)
    if (!file) continue
    const members = await Promise.all(
      (await readProject(file)).members.map((member) => canonical(resolve(parent, member))),
    )
    if (members.includes(real)) return [file, ...(await workspacesAbove(parent))]
  }
  return []
}

export interface Location {
  projectFile: string
  exists: boolean
  workspaceRoot: string | null
  manifestFile: string
  hasManifest: boolean
  manifestFiles: string[]
}

export async function locate(folder: string, julia: string | null): Promise<Location> {
  const found = await projectFileIn(folder)
  const projectFile = found ?? join(folder, 'Project.toml')
  const workspaceRoot = hasFeatureOf(julia, '1.12') ? ((await workspacesAbove(folder)).at(-1) ?? null) : null
  const owner = workspaceRoot ?? projectFile
  const named = (await readProject(owner)).manifest
  const home = dirname(resolve(dirname(owner), named ?? 'Manifest.toml'))
  const present = (await namesIn(home)).map((name) => join(home, name))

  const versioned = julia !== null && hasFeatureOf(julia, '1.10.8') ? [`-v${minorOf(julia)}`] : []
  const candidates = named
    ? [resolve(dirname(owner), named)]
    : [...versioned, ''].flatMap((suffix) =>
        ['Julia', ''].map((prefix) => join(home, `${prefix}Manifest${suffix}.toml`)),
      )
  const inForce = candidates.find((candidate) => present.includes(candidate))
  // Pkg names a new manifest after the project file.
  const manifestFile =
    inForce ?? (owner.endsWith('JuliaProject.toml') ? candidates.at(-2) : undefined) ?? candidates.at(-1) ?? ''
  const manifestFiles = present
    .filter((path) => path === inForce || MANIFEST_NAME.test(path.slice(home.length).replace(/^[\\/]/, '')))
    .sort()
  return {
    projectFile,
    exists: found !== undefined,
    workspaceRoot,
    manifestFile,
    hasManifest: inForce !== undefined,
    manifestFiles,
  }
}
