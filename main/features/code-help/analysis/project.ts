// All the Julia files of a folder, and the programs that they form.
import { basename, dirname, join } from 'node:path'
import { isAbsolutePath, isWithin } from '@common/platform/paths'
import type { Helper } from '@main/julia/helper/question'
import type { JuliaLayout } from '@main/julia/setup/layout'
import { isFile } from '@main/platform/files/entries'
import { logged } from '@main/platform/log/log'
import { ripgrepPaths } from '@main/platform/processes/ripgrep'
import type { FileIndex } from './file-index'
import { BuiltIn, type Namespace } from './namespace'
import { Packages } from './packages'
import { Program, targetOf } from './program'
import type { SourceModule } from './source-module'
import type { Sources } from './sources'

export const MAX_INDEXED_FILES = 10_000
const LISTING_TIMEOUT_MS = 20_000
/** How far above a library's file its package's `src` may be. */
const MAX_SOURCE_DEPTH = 6

export async function juliaFilesIn(folder: string): Promise<{ files: string[]; truncated: boolean }> {
  const args = ['--files', '--type=julia']
  const { paths, truncated } = await ripgrepPaths({
    folder,
    args,
    limit: MAX_INDEXED_FILES,
    timeoutMs: LISTING_TIMEOUT_MS,
  })
  return { files: paths.sort().map((path) => join(folder, path)), truncated }
}

/** The modules of a file around a line, as an index writes them. */
export function scopeAt({ definitions }: FileIndex, line: number): string {
  const module = definitions.findLast(
    ({ kind, firstLine, lastLine, line: named }) =>
      kind === 'module' && firstLine <= line && line <= lastLine && (line > named || firstLine === lastLine),
  )
  return module ? [module.scope, module.name].filter(Boolean).join('.') : ''
}

export class Project {
  files: string[] = []
  truncated = false
  /** Resolves once every file has been read. */
  indexed: Promise<void> = Promise.resolve()
  packages!: Packages
  base!: BuiltIn
  private core!: BuiltIn
  private layout!: JuliaLayout
  /** The files that each file includes, as far as they have been read. */
  private readonly included = new Map<string, string[]>()
  private readonly programs = new Map<string, Promise<Program>>()

  constructor(
    readonly folder: string | null,
    readonly sources: Sources,
    readonly ask: Helper,
  ) {}

  /** Where Julia keeps its sources. */
  get roots(): { base?: string; stdlib?: string } {
    const { stdlib } = this.layout
    return stdlib ? { stdlib, base: join(stdlib, '..', '..', 'base') } : {}
  }

  /** Reads whatever has changed on disk. */
  refresh(layout: JuliaLayout): void {
    if (JSON.stringify(layout) !== JSON.stringify(this.layout))
      [this.base, this.core] = [new BuiltIn('Base', this.ask), new BuiltIn('Core', this.ask)]
    this.layout = layout
    this.packages = new Packages(layout)
    this.sources.distrust()
    this.programs.clear()
    this.indexed = this.indexed.then(() => this.readAll()).catch(logged('indexing'))
  }

  /** A document's text has changed, so the programs of the folder must be put together again. */
  edited(): void {
    for (const root of this.programs.keys()) if (!this.isLibrary(root)) this.programs.delete(root)
  }

  /** Brings the index up to what has been typed. */
  catchUp(): this {
    if (this.sources.catchUp()) this.edited()
    return this
  }

  /** Whether a file belongs to Julia or an installed package. */
  isLibrary(path: string): boolean {
    const homes = [...this.layout.bundled, ...this.layout.depots.map((depot) => join(depot, 'packages'))]
    return homes.some((home) => isWithin(home, path)) && !(this.folder !== null && isWithin(this.folder, path))
  }

  /** The project's files and the open ones. */
  get editable(): string[] {
    return [...new Set([...this.sources.openKeys, ...this.files])].filter((path) => !this.isLibrary(path))
  }

  isEditable(path: string): boolean {
    return (this.sources.openKeys.includes(path) || this.files.includes(path)) && !this.isLibrary(path)
  }

  programAt(
    root: string,
    environment = isAbsolutePath(root) && !this.isLibrary(root) ? dirname(root) : (this.folder ?? '/'),
  ): Promise<Program> {
    const { base, core } = this
    const packageNamed = (name: string): Promise<Namespace | undefined> => this.packageNamed(name, environment)
    const program =
      this.programs.get(root) ?? this.load(root, () => Program.load(root, this.sources, { base, core, packageNamed }))
    this.programs.set(root, program)
    return program
  }

  /** The programs that a file is part of. Its package's comes first. */
  async programsOf(path: string): Promise<Program[]> {
    for (const key of this.sources.openKeys) await this.noteIncludes(key)
    const entry = await this.packageEntryAbove(path)
    const roots = [...new Set([...(entry ? [entry] : []), ...this.rootsOf(path)])]
    const programs = (await Promise.all(roots.map((root) => this.programAt(root)))).filter(({ placements }) =>
      placements.has(path),
    )
    // Before the index is in, a file of a package also looks like a program of its own.
    const others = programs.filter(({ root }) => root !== path)
    return others.length > 0 && path !== entry ? others : programs.length > 0 ? programs : [await this.programAt(path)]
  }

  /** For each line of a file, the modules that it runs in, the likeliest first. */
  async modulesIn(path: string): Promise<(line: number) => SourceModule[]> {
    const programs = await this.programsOf(path)
    return (line) =>
      programs.flatMap((program) => {
        const index = program.indices.get(path)
        return index ? program.modulesAt(path, scopeAt(index, line)) : [program.main]
      })
  }

  isIncluded(path: string): boolean {
    return [...this.included.values()].some((targets) => targets.includes(path))
  }

  private rootsOf(path: string): string[] {
    const [reached, roots] = [new Set([path]), [] as string[]]
    for (const file of reached) {
      const includers = [...this.included].flatMap(([from, targets]) => (targets.includes(file) ? from : []))
      if (includers.length === 0) roots.push(file)
      for (const includer of includers) reached.add(includer)
    }
    return roots.sort()
  }

  private async packageEntryAbove(path: string): Promise<string | undefined> {
    let folder = dirname(path)
    for (let depth = 0; isAbsolutePath(path) && depth < MAX_SOURCE_DEPTH; depth++, folder = dirname(folder)) {
      if (basename(folder) !== 'src') continue
      const [nearest] = await this.packages.around(dirname(folder))
      const entry = join(folder, `${nearest?.project.name}.jl`)
      return nearest?.project.name && (await isFile(entry)) ? entry : undefined
    }
    return undefined
  }

  private async packageNamed(name: string, environment: string): Promise<Namespace | undefined> {
    const entry = await this.packages.entryOf(name, environment)
    return entry === undefined ? undefined : (await this.programAt(entry, environment)).main.children.get(name)
  }

  private async load(root: string, load: () => Promise<Program>): Promise<Program> {
    if (!this.isLibrary(root)) return load()
    let program!: Program
    await this.sources.withCache(root, async () => [...(program = await load()).indices.keys()])
    return program
  }

  private async noteIncludes(path: string): Promise<void> {
    const includes = isAbsolutePath(path) ? (await this.sources.get(path))?.index.includes : undefined
    if (includes?.length)
      this.included.set(
        path,
        includes.map((include) => targetOf(path, include)),
      )
    else this.included.delete(path)
  }

  private async readAll(): Promise<void> {
    const { folder } = this
    if (folder === null) return
    await this.sources.withCache(folder, async () => {
      const { files, truncated } = await juliaFilesIn(folder)
      for (const gone of this.files.filter((path) => this.included.has(path) && !files.includes(path)))
        this.included.delete(gone)
      // In turn, so that a file that the editor needs can go ahead of the rest.
      for (const path of files) await this.noteIncludes(path)
      Object.assign(this, { files, truncated })
      return files
    })
  }
}
