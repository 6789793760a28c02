import { GitBranch } from 'lucide-react'
import type { ReactElement } from 'react'
import { StatusItem } from '@renderer/ui/StatusItem'
import { runCommand } from '@renderer/workbench/commands'
import { useGit } from './store'

export default function BranchStatus(): ReactElement | null {
  const status = useGit((state) => state.status)
  if (!status) return null
  const { branch, commit, ahead, behind, upstream } = status
  const distance = upstream ? `, ${ahead} ahead of ${upstream} and ${behind} behind` : ''
  return (
    <StatusItem title={`The git branch${distance}`} onClick={() => runCommand('git.switch')}>
      <GitBranch />
      <span className="truncate">{branch ?? commit?.slice(0, 7)}</span>
      {ahead > 0 && <span>↑{ahead}</span>}
      {behind > 0 && <span>↓{behind}</span>}
    </StatusItem>
  )
}
