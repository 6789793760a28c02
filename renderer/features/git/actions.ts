import type { GitChange } from '@common/features/git/contract'
import { baseName } from '@common/platform/paths'
import { api } from '@renderer/api'
import { filesChanged } from '@renderer/editor/documents'
import { saveForRun } from '@renderer/editor/saving'
import { start, useChange } from '@renderer/features/environments'
import { dismissWhen, notify } from '@renderer/workbench/notifications'
import { pick, searchAmong, type Choice } from '@renderer/workbench/picker'
import { openTab } from '@renderer/workbench/tabs'
import { DIFF_TAB } from './index'
import { refreshGit, useGit } from './store'

async function changing<Result>(action: Promise<Result>): Promise<Result> {
  try {
    return await action
  } finally {
    filesChanged.emit()
    await refreshGit()
  }
}

export const stage = (changes: GitChange[]): Promise<void> => changing(api.git.stage(changes.map(({ path }) => path)))
export const unstage = (changes: GitChange[]): Promise<void> =>
  changing(api.git.unstage(changes.flatMap(({ path, from }) => (from ? [path, from] : path))))
export const commit = (message: string): Promise<void> => changing(api.git.commit(message))
export const initialise = (): Promise<void> => changing(api.git.initialise())
export const push = (): Promise<void> => changing(api.git.push())

export const showDiff = (path: string, staged: boolean, focus = true): void =>
  openTab(DIFF_TAB, `${staged ? 'staged' : 'working'}:${path}`, { focus })

async function offerEnvironments({ environments }: { environments: string[] }, cause: string): Promise<void> {
  for (const folder of environments) {
    if (!(await api.environments.read({ folder })).exists) continue
    const earlier = useChange.getState().change?.operation
    const offer = notify(
      'info',
      `${cause} changed the environment of ${baseName(folder)}. Instantiate installs what its manifest lists; Resolve brings the manifest into line with the project.`,
      [
        { label: 'Instantiate', run: () => start(folder, { kind: 'instantiate' }) },
        { label: 'Resolve', run: () => start(folder, { kind: 'resolve' }) },
      ],
    )
    dismissWhen(offer, useChange, ({ change }) => change?.folder === folder && change.operation !== earlier)
  }
}

// Saved first, so that git itself protects unsaved work.
export async function pull(): Promise<void> {
  if (await saveForRun()) await offerEnvironments(await changing(api.git.pull()), 'The pull')
}

export async function switchBranch(): Promise<void> {
  type Target = Parameters<typeof api.git.switchTo>[0]
  const current = useGit.getState().status?.branch
  const search = api.git.branches().then((branches) => {
    const among = searchAmong<Target>(
      branches.map(({ name, isRemote }) => ({
        value: { branch: name, how: isRemote ? 'remote' : 'existing' },
        label: name,
        detail: isRemote ? 'Remote' : name === current ? 'Current' : undefined,
      })),
    )
    return (query: string): Choice<Target>[] => [
      ...among(query),
      ...(/^[^-\s]\S*$/.test(query) && !branches.some(({ name }) => name === query)
        ? [{ value: { branch: query, how: 'new' as const }, label: `Create the branch ${query}` }]
        : []),
    ]
  })
  const target = await pick({
    title: 'Switch Branch',
    placeholder: 'A branch to switch to, or a name for a new one',
    search,
  })
  if (target && (await saveForRun())) await offerEnvironments(await changing(api.git.switchTo(target)), 'The switch')
}
