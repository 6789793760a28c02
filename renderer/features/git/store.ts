// The state of the project's repository, kept up to date.
import { create } from 'zustand'
import type { GitStatus } from '@common/features/git/contract'
import { throttle } from '@common/platform/async'
import { messageOf } from '@common/platform/errors'
import { isWithin, parentOf } from '@common/platform/paths'
import { api } from '@renderer/api'
import { filesChanged } from '@renderer/editor/documents'
import { useTree, useTreeMarks, type TreeMark } from '@renderer/features/files'
import { useRepls } from '@renderer/julia/repls/repls'
import { onWindow } from '@renderer/workbench/lifetime'
import { workspace } from '@renderer/workbench/workspace'
import { lifetime } from './lifetime'

const REFRESH_GAP_MS = 400

/** `status` is undefined until it is known, and `version` goes up with each look. */
export const useGit = create<{ status?: GitStatus | null; problem?: string; version: number }>(() => ({ version: 0 }))

const MARKS: Record<string, TreeMark> = {
  '?': { letter: 'U', tone: 'good', title: 'Untracked' },
  A: { letter: 'A', tone: 'good', title: 'Added' },
  D: { letter: 'D', tone: 'error', title: 'Deleted' },
  R: { letter: 'R', tone: 'info', title: 'Renamed' },
  U: { letter: '!', tone: 'error', title: 'In conflict' },
}

export const markFor = (letter = ''): TreeMark => MARKS[letter] ?? { letter: 'M', tone: 'warning', title: 'Modified' }

function marksOf({ root, changes }: GitStatus): Map<string, TreeMark> {
  const marks = new Map<string, TreeMark>()
  for (const { path, staged, unstaged } of changes) {
    marks.set(path, markFor(unstaged ?? staged))
    // A project that was opened through a link does not lie under the root.
    const top = isWithin(root, path) ? root : (workspace.folder ?? root)
    for (
      let folder = parentOf(path);
      folder !== top && isWithin(top, folder) && !marks.has(folder);
      folder = parentOf(folder)
    )
      marks.set(folder, { tone: 'warning', title: 'Holds changes' })
  }
  return marks
}

async function look(): Promise<void> {
  try {
    const status = await api.git.status()
    const isNew = JSON.stringify(status) !== JSON.stringify(useGit.getState().status)
    useGit.setState(({ version }) => ({ problem: undefined, version: version + 1, ...(isNew && { status }) }))
    if (!isNew) return
    useTreeMarks.setState(status ? marksOf(status) : new Map(), true)
    await api.files.watch({ owner: 'git', paths: status?.watched ?? [] })
  } catch (error) {
    useGit.setState({ problem: messageOf(error), status: undefined })
  }
}

let looking = Promise.resolve()
let isQueued = false

/** However many ask while git is looking, one more look serves them all. */
export function refreshGit(): Promise<void> {
  if (!isQueued) looking = looking.then(() => ((isQueued = false), look()))
  isQueued = true
  return looking
}

const refreshSoon = throttle(REFRESH_GAP_MS, () => void refreshGit())
lifetime.own(
  filesChanged.on(refreshSoon),
  useTree.subscribe(({ listings }, before) => listings !== before.listings && refreshSoon()),
  onWindow('focus', refreshSoon),
)
// A command may have written files.
const commandsOf = ({ repls }: ReturnType<typeof useRepls.getState>): string =>
  repls.map(({ commands = 0 }) => commands).join()
lifetime.own(
  useRepls.subscribe(
    (now, before) => useGit.getState().status && commandsOf(now) !== commandsOf(before) && refreshSoon(),
  ),
)
refreshSoon()
