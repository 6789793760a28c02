// Finding environments, and making new ones.
import { mkdir, mkdtemp, open, rm } from 'node:fs/promises'
import { homedir, tmpdir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import type { KnownEnvironment } from '@common/features/environments/contract'
import type { Environment } from '@common/features/environments/model'
import { stored } from '@common/features/environments/stored'
import { TrefoilError } from '@common/platform/errors'
import { MANIFEST_NAME, PROJECT_NAME } from '@main/julia/project/locate'
import { projectFileIn } from '@main/julia/project/project'
import type { AppContext } from '@main/julia/setup/context'
import { isSiteOwned, type JuliaLayout } from '@main/julia/setup/layout'
import { isReadOnly, namesIn } from '@main/platform/files/entries'
import { expandHome } from '@main/platform/files/expand-home'
import { explaining } from '@main/platform/files/fs-errors'
import { readTextFile } from '@main/platform/files/text-file'
import { logged } from '@main/platform/log/log'
import { ripgrepPaths } from '@main/platform/processes/ripgrep'
import { StoredFile } from '@main/platform/storage/stored-file'
import { filesOfCopy } from './changes/copy'
import { logUsage } from './reading/usage-log'

const MAX_NESTED = 200
const MAX_RECENT = 10
const SEARCH_TIMEOUT_MS = 3000

const recentFile = ({ home, notices }: AppContext): StoredFile<{ recent: string[] }> =>
  StoredFile.in(join(home, 'environments'), stored.recent, notices)

export async function noteUse(app: AppContext, folder: string): Promise<void> {
  const recent = (await recentFile(app).read())?.recent ?? []
  if (recent[0] !== folder)
    await recentFile(app).write({ recent: [...new Set([folder, ...recent])].slice(0, 5 * MAX_RECENT) })
}

/** Folders whose manifests Pkg has opened, the latest first. */
async function usedByPkg(depot: string): Promise<string[]> {
  const log = await readTextFile(join(depot, 'logs', 'manifest_usage.toml')).then(
    ({ text }) => text,
    () => '',
  )
  const uses = [...log.matchAll(/^\[\[("(?:[^"\\\n]|\\["\\])*")\]\]\s*time = (\S+)/gm)].sort(
    ([, , a = ''], [, , b = '']) => (a < b ? 1 : -1),
  )
  return uses.map(([, literal = '""']) => dirname(JSON.parse(literal) as string))
}

export async function knownEnvironments(
  app: AppContext,
  root: string | null,
  layout: JuliaLayout,
): Promise<KnownEnvironment[]> {
  const args = ['--files', '--glob={JuliaProject,Project}.toml']
  const nested =
    root === null
      ? []
      : (
          await ripgrepPaths({ folder: root, args, limit: MAX_NESTED, timeoutMs: SEARCH_TIMEOUT_MS }).catch(() => ({
            paths: [],
          }))
        ).paths
  const shared = await Promise.all(
    layout.depots.map(async (depot) =>
      (await namesIn(join(depot, 'environments'))).sort().map((name) => join(depot, 'environments', name)),
    ),
  )
  const recent = [
    ...((await recentFile(app).read())?.recent ?? []),
    ...(await Promise.all(layout.depots.map(usedByPkg))).flat(),
  ]
  const groups: [KnownEnvironment['group'], string[]][] = [
    ['project', nested.map((path) => dirname(join(root ?? '', path))).sort()],
    [
      'shared',
      [
        ...shared.flat(),
        ...(layout.site?.environments ?? []).map((path) => (path.endsWith('.toml') ? dirname(path) : path)),
      ],
    ],
    ['recent', recent],
  ]

  const known = new Map<string, KnownEnvironment>()
  for (const [group, folders] of groups) {
    const limit = known.size + (group === 'recent' ? MAX_RECENT : Infinity)
    for (const folder of new Set(folders)) {
      const file = known.size < limit && !known.has(folder) && (await projectFileIn(folder))
      if (file) known.set(folder, { folder, group, readOnly: isSiteOwned(layout, folder) || (await isReadOnly(file)) })
    }
  }
  return [...known.values()]
}

/** `@name` is a shared environment; any other relative place is in the window's project. */
async function folderFor(
  place: string | undefined,
  root: string | null,
  { depots: [depot] }: JuliaLayout,
): Promise<string> {
  if (place === undefined) return mkdtemp(join(tmpdir(), 'temporary-'))
  if (!place.startsWith('@')) return resolve(root ?? homedir(), expandHome(place))
  if (!/^@[^\\/.][^\\/]*$/.test(place))
    throw new TrefoilError('failed', `“${place}” is not a name for a shared environment.`)
  if (!depot)
    throw new TrefoilError('failed', 'JULIA_DEPOT_PATH is empty, so there is no depot to hold a shared environment.')
  return join(depot, 'environments', place.slice(1))
}

export async function createEnvironment(
  place: string | undefined,
  root: string | null,
  layout: JuliaLayout,
  original?: Environment,
): Promise<string> {
  const folder = await folderFor(place, root, layout)
  const files = original?.exists ? await filesOfCopy(original, folder) : new Map([['Project.toml', '']])
  // Julia reads a name with the prefix in place of the same without.
  const plain = (name: string): string => name.replace(/^Julia/, '')
  const names = await namesIn(folder)
  const taken =
    names.find((name) => PROJECT_NAME.test(name)) ??
    names.find((name) => MANIFEST_NAME.test(name) || [...files.keys()].map(plain).includes(plain(name)))
  if (taken) throw new TrefoilError('exists', `${folder} already has a ${taken}.`)

  await explaining('create', folder, mkdir(folder, { recursive: true }))
  const made: string[] = []
  try {
    for (const [name, content] of files) {
      const file = await explaining('create', name, open(join(folder, name), 'wx'))
      made.push(join(folder, name))
      await explaining(
        'write',
        name,
        file.writeFile(content).finally(() => file.close()),
      )
    }
  } catch (error) {
    for (const path of made) await rm(path, { force: true })
    throw error
  }
  const manifests = made.filter((path) => MANIFEST_NAME.test(basename(path)))
  if (!original?.problems.some(({ severity }) => severity === 'error'))
    await logUsage(layout.depots[0], manifests).catch(logged('telling Pkg of a manifest'))
  return folder
}
