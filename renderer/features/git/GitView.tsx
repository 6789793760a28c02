import './git.css'
import { ArrowDownToLine, ArrowUpFromLine, Check, GitBranch, Minus, Plus, RefreshCw } from 'lucide-react'
import { useState, type ReactElement } from 'react'
import { create } from 'zustand'
import type { GitChange, GitStatus } from '@common/features/git/contract'
import { baseName } from '@common/platform/paths'
import { Banner } from '@renderer/ui/Banner'
import { Button, IconButton } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { FileIcon } from '@renderer/ui/FileIcon'
import { RowList } from '@renderer/ui/RowList'
import { useFocusTarget } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'
import { workspace } from '@renderer/workbench/workspace'
import { commit, initialise, pull, push, showDiff, stage, switchBranch, unstage } from './actions'
import { gitFocus } from './index'
import { markFor, refreshGit, useGit } from './store'

/** It outlasts the view. */
const useMessage = create(() => '')

/** A group's heading has no `change`. */
type Row = { staged: boolean; changes: GitChange[]; change?: GitChange }

function Cells({ row: { staged, changes, change } }: { row: Row }): ReactElement {
  const mark = markFor(staged ? change?.staged : change?.unstaged)
  const move = (
    <IconButton
      icon={staged ? Minus : Plus}
      label={`${staged ? 'Unstage' : 'Stage'} ${change ? baseName(change.path) : 'All'}`}
      tabIndex={change ? -1 : 0}
      onClick={(event) => (event.stopPropagation(), attempt(() => (staged ? unstage : stage)(changes)))}
    />
  )
  if (!change)
    return (
      <>
        <b className="spacer">{staged ? 'Staged' : 'Changes'}</b>
        {move}
        <small className="muted git-count">{changes.length}</small>
      </>
    )
  const folder = change.name.split('/').slice(0, -1).join('/')
  return (
    <>
      <FileIcon name={change.path} />
      <span className="truncate spacer" title={`${change.name}: ${mark.title}`}>
        {baseName(change.path)} <small className="muted">{folder}</small>
      </span>
      {move}
      <span
        className="change-letter"
        role="img"
        aria-label={mark.title}
        data-tone={mark.tone}
        data-letter={mark.letter}
      />
    </>
  )
}

function Repository({ status: { changes, truncated } }: { status: GitStatus }): ReactElement {
  const message = useMessage()
  const [isCommitting, setCommitting] = useState(false)
  const field = useFocusTarget<HTMLTextAreaElement>(gitFocus)
  const rows = [true, false].flatMap((staged): Row[] => {
    const group = changes.filter((change) => (staged ? change.staged : change.unstaged))
    return group.length > 0
      ? [{ staged, changes: group }, ...group.map((change) => ({ staged, change, changes: [change] }))]
      : []
  })
  const hasStaged = changes.some(({ staged }) => staged)
  const canCommit = hasStaged && message.trim() !== '' && !isCommitting
  async function submit(): Promise<void> {
    setCommitting(true)
    await commit(message).finally(() => setCommitting(false))
    useMessage.setState('', true)
  }
  return (
    <>
      <div className="git-commit">
        <textarea
          ref={field}
          className="field"
          aria-label="Commit message"
          placeholder="What changed, and why"
          value={message}
          onChange={({ target }) => useMessage.setState(target.value, true)}
          onKeyDown={({ key, ctrlKey, metaKey }) =>
            key === 'Enter' && (ctrlKey || metaKey) && canCommit && attempt(submit)
          }
        />
        <Button
          variant="primary"
          icon={Check}
          disabled={!canCommit}
          title={hasStaged ? undefined : 'Stage some changes first'}
          onClick={() => attempt(submit)}
        >
          {isCommitting ? 'Committing…' : 'Commit'}
        </Button>
      </div>
      {truncated && (
        <Banner tone="warning">
          Only the first {changes.length} changes are listed. A .gitignore can leave out the rest.
        </Banner>
      )}
      <div className="fill git-changes">
        {rows.length > 0 ? (
          <RowList
            label="Changed files"
            rows={rows}
            depthOf={({ change }) => (change ? 1 : 0)}
            activate={({ change, staged }, focus) => change && showDiff(change.path, staged, focus)}
          >
            {(row) => <Cells row={row} />}
          </RowList>
        ) : (
          <EmptyState icon={Check} title="Everything is committed" />
        )}
      </div>
    </>
  )
}

export default function GitView(): ReactElement {
  const { status, problem } = useGit()
  const start = workspace.folder !== null && <Button onClick={() => attempt(initialise)}>Create a Repository</Button>
  return (
    <>
      <header className="view-header">
        <h2>Git</h2>
        {status && (
          <button
            type="button"
            className="link truncate git-branch"
            title="Switch Branch"
            onClick={() => attempt(switchBranch)}
          >
            {status.branch ?? status.commit?.slice(0, 7)}
          </button>
        )}
        <span className="spacer" />
        {status && <IconButton icon={ArrowDownToLine} label="Pull" onClick={() => attempt(pull)} />}
        {status && <IconButton icon={ArrowUpFromLine} label="Push" onClick={() => attempt(push)} />}
        <IconButton icon={RefreshCw} label="Look Again" onClick={() => attempt(refreshGit)} />
      </header>
      {status ? (
        <Repository status={status} />
      ) : (
        <div className="fill">
          {problem || status === null ? (
            <EmptyState
              icon={GitBranch}
              title={problem ? 'Git is not available' : 'No repository'}
              actions={!problem && start}
            >
              {problem ?? 'With git, each change to a project is kept, and can be shared.'}
            </EmptyState>
          ) : (
            <Loading />
          )}
        </div>
      )}
    </>
  )
}
