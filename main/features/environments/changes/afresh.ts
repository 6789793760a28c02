// A manifest that is made afresh keeps what only the old one knew: pins, developed folders and git revisions.
import { randomUUID } from 'node:crypto'
import { dirname, resolve } from 'node:path'
import { stringify } from 'smol-toml'
import type { Environment } from '@common/features/environments/model'
import type { Package } from '@common/julia/project-files'
import { compatAllows, hasFeatureOf } from '@common/julia/versions'
import { manifestFrom } from '@main/julia/project/formats'
import { parseTomlFile } from '@main/julia/project/toml-file'
import { identityAt } from '@main/platform/files/identity'

const CONFLICT = /^<{7}(?: .*)?\n([^]*?)(?:^\|{7}(?: .*)?\n[^]*?)?^={7}\n([^]*?)^>{7}(?: .*)?$\n?/gm

/** The readable manifests that a file holds: itself, or each side of its merge conflict, ours first. */
export async function readableSides(path: string, bytes: Buffer | undefined): Promise<Buffer[]> {
  if (!bytes) return []
  const { table, text = '', problem } = await parseTomlFile(path, bytes)
  if (table) return [bytes]
  if (problem?.code !== 'merge-conflict') return []
  const sides = ['$1', '$2'].map((side) => Buffer.from(text.replace(CONFLICT, side)))
  const parsed = await Promise.all(sides.map((side) => parseTomlFile(path, side)))
  return sides.filter((_, index) => parsed[index]?.table)
}

/** The user's choices in the manifest, whose readable `sides` outrank the `earlier` one for the packages that they hold. */
export async function choicesIn(
  sides: Buffer[],
  earlier: Buffer | undefined,
  { manifestFile, project, workspaceRoot, julia }: Environment,
): Promise<Package[]> {
  const packagesOf = async (bytes: Buffer): Promise<Package[]> =>
    manifestFrom((await parseTomlFile(manifestFile, bytes)).table ?? {}, project).packages
  const present = (await Promise.all(sides.map(packagesOf))).flat()
  const past = earlier ? await packagesOf(earlier) : []
  const isSettled = ({ uuid }: Package): boolean => present.filter((each) => each.uuid === uuid).length >= 2
  const all = [...present, ...past.filter((each) => !isSettled(each))]

  const needed = new Set(Object.values(project.deps))
  for (const uuid of needed) for (const each of all) if (each.uuid === uuid) each.deps.forEach((dep) => needed.add(dep))
  const isShared = workspaceRoot !== null || project.members.length > 0
  const choices = new Map<string, Package>()
  for (const each of all) {
    const { name, uuid, source, pinned, path, version, compat } = each
    if (choices.has(uuid) || uuid === project.uuid || !(isShared || needed.has(uuid))) continue
    // What the project file says comes first.
    if (
      (name in project.sources && hasFeatureOf(julia, '1.11')) ||
      (version && compat && !compatAllows(compat, version))
    )
      continue
    const stands =
      path === undefined
        ? source === 'git' || (pinned && source === 'registry')
        : await identityAt(resolve(dirname(manifestFile), path))
    if (stands) choices.set(uuid, each)
  }
  return [...choices.values()]
}

/** A manifest of these packages alone, for Pkg to complete. */
export function seedManifest(choices: Package[], julia: string | null): string {
  const deps: Record<string, object[]> = {}
  for (const { name, uuid, version, pinned, path, url, rev, subdir, treeHash } of choices) {
    const source = { path, 'repo-url': url, 'repo-rev': rev, 'repo-subdir': subdir, 'git-tree-sha1': treeHash }
    ;(deps[name] ??= []).push({ uuid, version: version ?? undefined, pinned: pinned || undefined, ...source })
  }
  // Newer Pkg leaves a manifest of nothing but pins as it is. This entry, which nothing needs, is dropped at once.
  if (hasFeatureOf(julia, '1.9'))
    deps.Unneeded = [{ uuid: randomUUID(), 'git-tree-sha1': '0'.repeat(40), version: '1.0.0' }]
  return stringify(hasFeatureOf(julia, '1.7') ? { manifest_format: '2.0', deps } : deps)
}
