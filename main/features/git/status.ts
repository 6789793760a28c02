import { join } from 'node:path'
import type { GitChange, GitStatus } from '@common/features/git/contract'
import type { Repository } from './repository'

const MAX_CHANGES = 5000
/** How many fields stand before the path, in each kind of record. */
const FIELDS: Record<string, number> = { '1': 8, '2': 9, u: 10, '?': 1 }

export async function readStatus(repository: Repository): Promise<GitStatus> {
  const { git, root, records } = repository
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
    const from = kind === '2' ? repository.pathOf(entries.next().value ?? '') : undefined
    const name = fields.slice(FIELDS[kind]).join(' ').replace(/\/$/, '')
    changes.push({ path: repository.pathOf(name), name, from, staged, unstaged })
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
    watched: [
      ...['HEAD', 'index', 'logs/HEAD', 'FETCH_HEAD'].map((name) => join(records.own, name)),
      ...(upstream ? [join(records.shared, 'refs', 'remotes', upstream)] : []),
    ],
  }
}
