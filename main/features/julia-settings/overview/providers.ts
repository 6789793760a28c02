import { join } from 'node:path'
import { isPackageName } from '@common/features/environments'
import { readProject } from '@main/julia/project/locate'
import { isFile } from '@main/platform/files/entries'

async function offers(path: string, name: string): Promise<boolean> {
  if (path.endsWith('.toml')) {
    const project = await readProject(path)
    return project.name === name || name in project.deps
  }
  // A folder of packages, as the standard library is.
  const entryPoints = [`${name}.jl`, join(name, 'src', `${name}.jl`), join(`${name}.jl`, 'src', `${name}.jl`)]
  return (await Promise.all(entryPoints.map((entry) => isFile(join(path, entry))))).includes(true)
}

/** Those of the load path's expanded entries that offer a package. `using` takes the first. */
export async function providersOf(name: string, paths: string[]): Promise<string[]> {
  if (!isPackageName(name)) return []
  const offered = await Promise.all(paths.map((path) => offers(path, name)))
  return paths.filter((_, index) => offered[index])
}
