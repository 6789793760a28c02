// The version of Julia that juliaup reads from a project's manifest, with `manifestversiondetect` on.
import { dirname, resolve } from 'node:path'
import { readdir } from 'node:fs/promises'
import { compareVersions, isVersion } from '@common/julia/versions'
import { isFile } from '@main/platform/files/entries'
import { nearestProject, projectFileIn } from '../project/project'
import { readTomlFile, textOf } from '../project/toml-file'

const versionIn = (name: string): string | undefined =>
  /^(?:Julia)?Manifest-v(\d+(?:\.\d+){0,2})\.toml$/.exec(name)?.[1]

/** With no Julia chosen yet, the versioned manifest of the highest version counts. */
export async function versionOfManifest(folder: string): Promise<string | undefined> {
  const projectFile = await projectFileIn((await nearestProject(folder)) ?? folder)
  const project = projectFile && (await readTomlFile(projectFile)).table
  if (!projectFile || !project) return undefined
  const home = dirname(projectFile)
  const versioned = (await readdir(home).catch(() => []))
    .filter(versionIn)
    .sort()
    .sort((a, b) => compareVersions(versionIn(b) ?? '', versionIn(a) ?? ''))
  for (const name of [textOf(project.manifest) ?? [], versioned, 'JuliaManifest.toml', 'Manifest.toml'].flat()) {
    if (!(await isFile(resolve(home, name)))) continue
    const version = textOf((await readTomlFile(resolve(home, name))).table?.julia_version)
    return version && isVersion(version) ? version : undefined
  }
  return undefined
}
