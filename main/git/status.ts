import { join, resolve } from 'node:path'
import type { GitChange, GitStatus } from '@common/contract/git'
import { messageOf } from '@common/errors'
import type { Git } from './git'

const MAX_CHANGES = 5000
/** How many fields stand before the path, in each kind of record. */
const FIELDS: Record<string, number> = { '1': 8, '2': 9, u: 10, '?': 1 }

/** The top of the work tree, by the path that leads to `git.folder`, and the folder of its records. */
export async function locateRepository(git: Git): Promise<{ root: string; records: string } | null> {
  try {
    const [isInside, up = '', records = ''] = (
      await git.look(['rev-parse', '--is-inside-work-tree', '--show-cdup', '--git-dir'])
    )
      .toString()
      .split('\n')
    return isInside === 'true' ? { root: resolve(git.folder, up), records: resolve(git.folder, records) } : null
  } catch (error) {
    if (/not a git repository/.test(messageOf(error))) return null
    throw error
  }
}

export async function readStatus(git: Git): Promise<GitStatus | null> {
  const found = await locateRepository(git)
  if (!found) return null
  const { root, records } = found
  // Looking inside a submodule would start a git with that one's configuration.
  const args = ['status', '--porcelain=v2', '--branch', '-z', '--untracked-files=all', '--ignore-submodules=dirty']
  const entries = (await git.look(args, { readsFiles: true })).toString().split('\0').values()
  const headers: Record<string, string | undefined> = {}
  const changes: GitChange[] = []
  for (const entry of entries) {
    const fields = entry.split(' ')
    const [kind = '', letters = ''] = fields
    if (kind === '#') headers[letters] = fields.slice(2).join(' ')
    if (!FIELDS[kind]) continue
    const [staged, unstaged] = [...(kind === '?' ? '.?' : kind === 'u' ? '.U' : letters)].map((letter) =>
      letter === '.' ? undefined : letter,
    )
    const from = kind === '2' ? join(root, entries.next().value ?? '') : undefined
    changes.push({ path: resolve(root, fields.slice(FIELDS[kind]).join(' ')), from, staged, unstaged })
  }
  const [ahead = 0, behind = 0] = headers['branch.ab']?.match(/\d+/g)?.map(Number) ?? []
  const unlessInBrackets = (value = '()'): string | null => (/^\((initial|detached|)\)$/.test(value) ? null : value)
  const upstream = headers['branch.upstream'] ?? null
  return {
    ...{ root, ahead, behind, upstream },
    branch: unlessInBrackets(headers['branch.head']),
    commit: unlessInBrackets(headers['branch.oid']),
    changes: changes.slice(0, MAX_CHANGES),
    truncated: changes.length > MAX_CHANGES,
    watched: ['HEAD', 'index', 'logs/HEAD', 'FETCH_HEAD', ...(upstream ? [`refs/remotes/${upstream}`] : [])].map(
      (name) => join(records, name),
    ),
  }
}
