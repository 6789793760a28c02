// What project files and manifests hold.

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

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i

export const isUuid = (text: string): boolean => UUID.test(text)

export interface FileProblem {
  code: string
  severity: 'error' | 'warning' | 'info'
  message: string
  file?: string
  line?: number
  fix?: { label: string; open: { path: string; line?: number } }
}
