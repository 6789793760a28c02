import type { FileProblem, Package, Project } from '@common/julia/project-files'
import type { Operation } from './contract'

export type Fix = { label: string } & ({ operation: Operation } | { open: { path: string; line?: number } })

export interface Problem extends Omit<FileProblem, 'fix'> {
  fix?: Fix
}

export interface Environment {
  folder: string
  /** Where the project file is, or would be made. */
  projectFile: string
  exists: boolean
  readOnly: boolean
  project: Project
  /** The manifest in force for `julia`, or where Pkg would make it. */
  manifestFile: string
  hasManifest: boolean
  /** All that lie beside it, those of other Julias included. */
  manifestFiles: string[]
  manifestFormat: string | null
  madeBy: string | null
  /** The project file at the top of the workspace that this is a member of. */
  workspaceRoot: string | null
  /** The version that it was judged for. */
  julia: string | null
  packages: Package[]
  problems: Problem[]
}

export type Installed = Pick<
  Package,
  'name' | 'uuid' | 'version' | 'direct' | 'source' | 'pinned' | 'path' | 'url' | 'rev' | 'treeHash'
>

export interface PackageChange {
  kind: 'added' | 'removed' | 'raised' | 'lowered' | 'changed'
  name: string
  before?: Installed
  after?: Installed
}

export interface Difference {
  packages: PackageChange[]
  /** Lines of the project file. */
  lines: { added: boolean; text: string }[]
  /** Names of the files whose bytes differ. */
  files: string[]
}
