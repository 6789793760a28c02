// Where packages are, and which of them a project lists, from the environment's files alone.
import { dirname, join } from 'node:path'
import type { Environment } from '@common/features/environments'
import { readEnvironment } from '@main/features/environments'
import { nearestProject } from '@main/julia/project/project'
import { defaultEnvironment, type JuliaLayout } from '@main/julia/setup/layout'
import { isFile, namesIn } from '@main/platform/files/entries'

export class Packages {
  private readonly environments = new Map<string, Promise<Environment>>()
  private readonly chains = new Map<string, Promise<Environment[]>>()
  readonly standard: Promise<string[]>
  readonly shared: Promise<Environment | undefined>

  constructor(private readonly layout: JuliaLayout) {
    this.standard = layout.stdlib ? namesIn(layout.stdlib) : Promise.resolve([])
    this.shared = defaultEnvironment(layout).then((folder) => (folder ? this.read(folder) : undefined))
  }

  /** The projects that hold a folder, nearest first, as test/ lies within its package. */
  around(folder: string): Promise<Environment[]> {
    const chain =
      this.chains.get(folder) ??
      nearestProject(folder).then(async (nearest) => {
        if (!nearest) return []
        return [await this.read(nearest), ...(dirname(nearest) === nearest ? [] : await this.around(dirname(nearest)))]
      })
    this.chains.set(folder, chain)
    return chain
  }

  /** What `using` can name in code that lies in `folder`, each with where it comes from. */
  async loadable(folder: string): Promise<Map<string, string>> {
    const [projects, shared] = [await this.around(folder), await this.shared]
    return new Map([
      ...(await this.standard).map((name) => [name, 'standard library'] as const),
      ...Object.keys(shared?.project.deps ?? {}).map((name) => [name, 'shared environment'] as const),
      ...projects
        .flatMap(({ project }) => [project.name ?? [], Object.keys(project.deps)].flat())
        .map((name) => [name, 'project'] as const),
    ])
  }

  /** The folders of all the packages that code in `folder` may load. `isWhole` says that none is missing. */
  async installed(folder: string): Promise<{ folders: string[]; isWhole: boolean }> {
    const packages = (await this.around(folder))
      .flatMap((each) => each.packages)
      .filter(({ source, jll }) => source !== 'stdlib' && !jll)
    const standard = await this.standard
    const others = [...packages, ...((await this.shared)?.packages ?? [])].flatMap(
      (each) => (each.installed && each.folder) || [],
    )
    const folders = [...standard.map((name) => join(this.layout.stdlib ?? '', name)), ...others]
    return {
      folders: [...new Set(folders)],
      isWhole: packages.every(({ installed, name }) => installed || standard.includes(name)),
    }
  }

  /** The file that loading a package starts from. */
  async entryOf(name: string, folder: string): Promise<string | undefined> {
    const environments = [...(await this.around(folder)), ...[await this.shared].flatMap((shared) => shared ?? [])]
    const homes = environments.flatMap((each) =>
      each.project.name === name ? each.folder : (each.packages.find((one) => one.name === name)?.folder ?? []),
    )
    for (const home of [...homes, ...(this.layout.stdlib ? [join(this.layout.stdlib, name)] : [])]) {
      const entry = join(home, 'src', `${name}.jl`)
      if (await isFile(entry)) return entry
    }
    return undefined
  }

  private read(folder: string): Promise<Environment> {
    const environment = this.environments.get(folder) ?? readEnvironment(folder, this.layout, { withHealth: false })
    this.environments.set(folder, environment)
    return environment
  }
}
