import type { Operation } from '../contract/environments'

export interface Package {
  name: string
  uuid: string
  version: string | null
  direct: boolean
  /** `unresolved` is a direct dependency that the manifest lacks. */
  source: 'registry' | 'git' | 'path' | 'stdlib' | 'unresolved'
  pinned: boolean
  compat: string | null
  installed: boolean
  jll: boolean
  /** UUIDs. */
  deps: string[]
  /** Each extension, with the packages that trigger it. */
  extensions: Record<string, string[]>
  /** Where its code is, or should be for a `path` source. */
  folder: string | null
  path?: string
  url?: string
  rev?: string
  subdir?: string
  treeHash?: string
  /** From its folder, where that is not `src/<name>.jl`. */
  entryFile?: string
}

export interface Source {
  path?: string
  url?: string
  rev?: string
  subdir?: string
}

export interface Project {
  name?: string
  uuid?: string
  version?: string
  /** From its folder, where that is not `src/<name>.jl`. */
  entryFile?: string
  /** A manifest elsewhere, relative to the project. */
  manifest?: string
  readonly: boolean
  deps: Record<string, string>
  weakdeps: Record<string, string>
  extras: Record<string, string>
  compat: Record<string, string>
  sources: Record<string, Source>
  extensions: Record<string, string[]>
  targets: Record<string, string[]>
  apps: string[]
  members: string[]
}

export type Fix = { label: string } & ({ operation: Operation } | { open: { path: string; line?: number } })

export interface Problem {
  code: string
  severity: 'error' | 'warning' | 'info'
  message: string
  file?: string
  line?: number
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
