// All the Julia files of a folder, and the programs that they form.
import { basename, dirname, join, resolve } from 'node:path'
import { isAbsolutePath, isWithin } from '@common/platform/paths'
import type { Helper } from '@main/julia/helper/question'
import type { JuliaLayout } from '@main/julia/setup/layout'
import { isFile, namesIn } from '@main/platform/files/entries'
import { logged } from '@main/platform/log/log'
import { ripgrepPaths } from '@main/platform/processes/ripgrep'
import { readLearned } from '../learned/store'
import { scopeAt, type Include } from '../reading/file-index'
import { ANY, couldBe, EACH_FILE, PROJECT } from '../reading/values'
import { BuiltIn, type Binding, type Namespace, type Search } from './namespace'
import { Packages } from './packages'
import { Program, type Reach } from './program'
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

export class Project {
  files: string[] = []
  truncated = false
  /** Resolves once every file has been read. */
  indexed: Promise<void> = Promise.resolve()
  packages!: Packages
  base!: BuiltIn
  core!: BuiltIn
  private layout!: JuliaLayout
  /** The files that each file includes, as far as they have been read. */
  private readonly included = new Map<string, string[]>()
  /** The paths that each file includes in a way that cannot be followed. */
  private readonly loaded = new Map<string, string[]>()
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
    const reach = (): Reach => ({
      ...{ base: this.base, core: this.core },
      packageNamed: (name) => this.packageNamed(name, environment),
      targetsOf: (from, include) => this.targetsOf(from, include),
      fromRunner: (name, isIsolated, search) => this.fromRunner(root, name, isIsolated, search),
    })
    const program = this.programs.get(root) ?? this.load(root, () => Program.load(root, this.sources, reach()))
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

  /** For each place in a file, the modules that it runs in, the likeliest first. */
  async modulesIn(path: string, only?: Program): Promise<(line: number, column: number) => SourceModule[]> {
    const programs = only ? [only] : await this.programsOf(path)
    return (line, column) =>
      programs.flatMap((program) => {
        const index = program.indices.get(path)
        return index ? program.modulesAt(path, scopeAt(index, line, column)) : [program.main]
      })
  }

  includedBy(path: string): string[] {
    return this.included.get(path) ?? []
  }

  isIncluded(path: string): boolean {
    return [...this.included.values()].some((targets) => targets.includes(path))
  }

  /** Whether something may load a file that nothing is seen to include, and give it names. */
  async mayBeLoaded(root: string): Promise<boolean> {
    if (!isAbsolutePath(root)) return false
    const home = await this.homeOf(root)
    const isEntry = /^(src|ext)$/.test(home?.part ?? '') && (await this.programAt(root)).main.children.size > 0
    if (isEntry || (basename(root) === 'runtests.jl' && basename(dirname(root)) === 'test')) return false
    const mayMean = (from: string, path: string): boolean =>
      from !== root &&
      (path.startsWith(ANY) ? isWithin(dirname(from), root) : couldBe(resolve(dirname(from), path), root))
    return home !== undefined || [...this.loaded].some(([from, paths]) => paths.some((path) => mayMean(from, path)))
  }

  async targetsOf(from: string, { path }: Include): Promise<string[]> {
    const [nearest] = path.startsWith(PROJECT) ? await this.packages.around(dirname(from)) : []
    const target = resolve(dirname(from), path.replace(PROJECT, nearest?.folder ?? this.folder ?? '.'))
    if (!target.includes(EACH_FILE)) return [target]
    const names = await namesIn(dirname(target))
    return names
      .filter((name) => name.endsWith('.jl') && name !== basename(from) && couldBe(basename(target), name))
      .sort()
      .map((name) => join(dirname(target), name))
  }

  async packageNamed(name: string, environment: string): Promise<Namespace | undefined> {
    const entry = await this.packages.entryOf(name, environment)
    return entry === undefined ? undefined : (await this.programAt(entry, environment)).main.children.get(name)
  }

  /** The package in whose src, ext or test folder a file lies. */
  private async homeOf(path: string): Promise<{ folder: string; name: string; part: string } | undefined> {
    for (const { folder, project } of await this.packages.around(dirname(path))) {
      const part = ['src', 'ext', 'test'].find((each) => isWithin(join(folder, each), path))
      if (part && project.name) return { folder, name: project.name, part }
    }
    return undefined
  }

  /** What a test runner gives to a file that it loads, or to a test's own module. A stray source file sees its package. */
  private async fromRunner(
    root: string,
    name: string,
    isIsolated: boolean,
    search: Search,
  ): Promise<Binding | undefined> {
    const home = isAbsolutePath(root) ? await this.homeOf(root) : undefined
    const own = home && (await this.packageNamed(home.name, home.folder))
    if (!home || (!isIsolated && home.part === 'ext')) return undefined
    if (!isIsolated && home.part === 'src') return own?.lookUp(name, search)
    const runner = join(home.folder, 'test', 'runtests.jl')
    if (!isIsolated && root === runner) return undefined
    const test = await this.packageNamed('Test', home.folder)
    const given = isIsolated ? undefined : await (await this.programAt(runner)).main.lookUp(name, search)
    return given ?? (await own?.exported(name, search)) ?? (await test?.exported(name, search))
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

  private async load(root: string, load: () => Promise<Program>): Promise<Program> {
    let program!: Program
    if (!this.isLibrary(root)) program = await load()
    else await this.sources.withCache(root, async () => [...(program = await load()).indices.keys()])
    // The project's own files change with each key, so only their text counts.
    const isOwn = !isAbsolutePath(root) || (this.folder !== null && isWithin(this.folder, root))
    const learned = isOwn ? undefined : await readLearned(this.sources.cacheFolder, root)
    if (learned) for (const module of program.main.children.values()) module.learn(learned)
    return program
  }

  private async noteIncludes(path: string): Promise<void> {
    const { includes = [], loads = [] } = (isAbsolutePath(path) && (await this.sources.get(path))?.index) || {}
    const targets = (await Promise.all(includes.map((include) => this.targetsOf(path, include)))).flat()
    for (const [table, paths] of [
      [this.included, targets],
      [this.loaded, loads],
    ] as const)
      if (paths.length > 0) table.set(path, paths)
      else table.delete(path)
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
