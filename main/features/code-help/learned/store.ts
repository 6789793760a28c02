// Keeps what a REPL has said about a package, for later launches and for `trefoil check`.
import { readFile, realpath } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod/mini'
import type { SymbolKind } from '@common/features/code-help/model'
import { writeSafely } from '@main/platform/files/safe-write'
import { nameFor } from '@main/platform/storage/home'
import { describedModules, type DescribedModules } from './messages'
import { folderOf, stateOf } from './package-state'

export interface LearnedName {
  kind: SymbolKind
  exported: boolean
  /** Full title of the module that owns the binding, such as "JuMP" or "Base.Math". */
  owner: string
  /** Up to a few places in the package where its methods or docstring are; may be empty. */
  places: { path: string; line: number; label: string }[]
}

/**
 * By module title ("JuMP", "JuMP.Containers"), then by name (macros with their @). Holds every
 * non-generated name of the module, and what it exports or imports.
 */
export type Learned = Map<string, Map<string, LearnedName>>

const FORMAT = 1
const stored = z.object({ version: z.literal(FORMAT), julia: z.string(), stamp: z.string(), modules: describedModules })

/** Each format has its own folder, so that two releases which share a home leave each other's files alone. */
const fileFor = (cacheFolder: string, realEntry: string): string =>
  join(cacheFolder, 'learned', `v${FORMAT}`, `${nameFor(realEntry)}.json`)

const filesIn = (modules: DescribedModules): string[] =>
  modules.flatMap(({ names }) => names.flatMap(({ places }) => places.map(({ file }) => file)))

async function readCurrent(cacheFolder: string, entry: string) {
  try {
    const real = await realpath(entry)
    const found = stored.parse(JSON.parse(await readFile(fileFor(cacheFolder, real), 'utf8')))
    const { stamp } = await stateOf(real, filesIn(found.modules))
    return stamp === found.stamp ? { ...found, folder: folderOf(real) } : undefined
  } catch {
    // Most packages have no file, and a damaged one is replaced when a REPL next loads its package.
    return undefined
  }
}

/** `entry` is the package's src/Name.jl. Gives nothing unless a REPL has described the package as it is now. */
export async function readLearned(cacheFolder: string, entry: string): Promise<Learned | undefined> {
  const current = await readCurrent(cacheFolder, entry)
  if (!current) return undefined
  const byName = (names: DescribedModules[number]['names']): Map<string, LearnedName> =>
    new Map(
      names.map(({ name, places, ...facts }) => [
        name,
        { ...facts, places: places.map(({ file, ...place }) => ({ path: join(current.folder, file), ...place })) },
      ]),
    )
  return new Map(current.modules.map(({ title, names }) => [title, byName(names)]))
}

/** A package may define other names on another version of Julia. */
export const isLearned = async (cacheFolder: string, entry: string, julia: string): Promise<boolean> =>
  (await readCurrent(cacheFolder, entry))?.julia === julia

/** Says whether it was stored. It is not if the sources have changed since `loadedAfter`: the REPL has older code. */
export async function storeLearned(
  cacheFolder: string,
  entry: string,
  { julia, modules, loadedAfter }: { julia: string; modules: DescribedModules; loadedAfter: number },
): Promise<boolean> {
  const real = await realpath(entry)
  const { stamp, editedAt } = await stateOf(real, filesIn(modules))
  if (editedAt > loadedAfter) return false
  const content: z.infer<typeof stored> = { version: FORMAT, julia, stamp, modules }
  await writeSafely(fileFor(cacheFolder, real), Buffer.from(JSON.stringify(content)), 0o600)
  return true
}
