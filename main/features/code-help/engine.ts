// Answers the editor's questions about one window's code, and keeps its problems up to date.
import type { Diagnostic } from '@common/features/code-help/model'
import { within } from '@common/platform/async'
import { messageOf } from '@common/platform/errors'
import { formatCount } from '@common/platform/format'
import type { Helper } from '@main/julia/helper/question'
import type { JuliaLayout } from '@main/julia/setup/layout'
import { definitionsAt } from './analysis/definitions'
import { explain, signatureHelp } from './analysis/describe'
import { MAX_INDEXED_FILES, Project } from './analysis/project'
import type { Cursor } from './analysis/view'
import { Sources } from './analysis/sources'
import { checkFile, lowerFile } from './check'
import { complete } from './completion'
import { highlights, references } from './uses/references'
import { rename } from './uses/rename'
import { FileQueue } from './file-queue'
import { foldsOf, linksOf, moduleMapOf, outlineOf, symbolsOf } from './structure'

const LOWERING_PATIENCE_MS = 500

export interface Settings {
  layout: JuliaLayout
  ignoredRules: string[]
}

export interface EngineOptions extends Settings {
  folder: string | null
  cacheFolder: string
}

export interface EngineHost {
  askJulia: Helper
  problems(changed: Record<string, Diagnostic[]>): unknown
  status(status: { checking: boolean; notice?: string }): unknown
}

export function openProject(
  { folder, cacheFolder, layout }: Omit<EngineOptions, 'ignoredRules'>,
  ask: Helper,
): Project {
  const project = new Project(folder, new Sources(cacheFolder), ask)
  project.refresh(layout)
  return project
}

export function createEngine(options: EngineOptions, host: EngineHost) {
  const project = openProject(options, (question) => host.askJulia(question))
  let { ignoredRules } = options
  const reported = new Map<string, string>()
  let notice: string | undefined

  function report(path: string, found: Diagnostic[]): void {
    if (JSON.stringify(found) === (reported.get(path) ?? '[]')) return
    reported.set(path, JSON.stringify(found))
    host.problems({ [path]: found })
  }

  async function check(path: string): Promise<void> {
    const before = await project.catchUp().sources.get(path)
    const noJulia = (error: unknown): unknown => (notice = `Syntax is not being checked. ${messageOf(error)}`)
    const [isOwn, isOpen] = [project.isEditable(path), project.sources.openKeys.includes(path)]
    // So that what lowering found does not blink at each pause in typing.
    if (isOwn && reported.get(path)?.includes('"invalid-code"'))
      await within(LOWERING_PATIENCE_MS, lowerFile(project, path, ignoredRules))
    const found = isOwn ? await checkFile(project, path, ignoredRules, noJulia, { lowers: false }) : []
    // An edit meanwhile would have moved them, and brings a check of its own.
    if (before === (await project.catchUp().sources.get(path))) report(path, found)
    if (isOwn) lowering.add([path], isOpen)
  }

  async function lower(path: string): Promise<void> {
    const found = await lowerFile(project.catchUp(), path, ignoredRules)
    if (found.length > 0 && !announced.has(found)) checking.add([path], true)
    announced.add(found)
  }

  const announced = new WeakSet<Diagnostic[]>()
  const onIdle = (): unknown => checking.isIdle && lowering.isIdle && host.status({ checking: false, notice })
  const checking = new FileQueue(check, onIdle)
  /** Apart from the other rules, which it would hold up. */
  const lowering = new FileQueue(lower, onIdle)

  /** Until the index is in, it is not known which program a file is part of. */
  async function checkOnceIndexed(paths: () => string[]): Promise<void> {
    await project.indexed
    checking.add(paths(), true)
  }

  function checkAll(): void {
    notice = undefined
    host.status({ checking: true })
    void checkOnceIndexed(() => {
      if (project.truncated)
        notice = `This folder is very large, so only ${formatCount(MAX_INDEXED_FILES)} of its files or fewer are known.`
      return [...project.editable, ...reported.keys()]
    })
  }
  checkAll()

  return {
    update({ key, text }: { key: string; text: string }): void {
      const isNew = !project.sources.openKeys.includes(key)
      project.sources.update(key, text)
      if (isNew) project.edited()
    },
    check: (): void => void checkOnceIndexed(() => project.sources.openKeys),
    close(key: string): void {
      project.sources.close(key)
      project.edited()
      void checkOnceIndexed(() => [key])
    },
    refresh(settings: Settings, reportAll: boolean): void {
      ;({ ignoredRules } = settings)
      if (reportAll) reported.clear()
      project.refresh(settings.layout)
      checkAll()
    },
    // These come with each key, and make do with the index of the last pause.
    complete: (place: Cursor) => complete(project, place),
    signatures: (place: Cursor) => signatureHelp(project, place),
    explain: (place: Cursor & { name?: string }) =>
      explain(place.name === undefined ? project.catchUp() : project, place),
    definitions: (place: Cursor) => definitionsAt(project.catchUp(), place),
    highlights: (place: Cursor) => highlights(project.catchUp(), place),
    references: (place: Cursor) => references(project.catchUp(), place),
    rename: (place: Cursor & { name: string }) => rename(project.catchUp(), place),
    outline: (key: string) => outlineOf(project.catchUp(), key),
    folds: (key: string) => foldsOf(project, key),
    links: (key: string) => linksOf(project.catchUp(), key),
    symbols: () => symbolsOf(project.catchUp()),
    moduleMap: () => moduleMapOf(project.catchUp()),
  }
}

export type Engine = ReturnType<typeof createEngine>
