import { CircleCheck, Lightbulb, ListChecks, Network, RefreshCw, Wrench } from 'lucide-react'
import { useMemo, useState, type ReactElement } from 'react'
import { create } from 'zustand'
import type { Problem } from '@common/features/code-help/merging'
import { RULES } from '@common/features/code-help/model'
import { counted } from '@common/platform/format'
import { baseName } from '@common/platform/paths'
import { api } from '@renderer/api'
import { openFile } from '@renderer/editor/documents'
import { Banner } from '@renderer/ui/Banner'
import { Button, IconButton } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { FileIcon } from '@renderer/ui/FileIcon'
import { RowList } from '@renderer/ui/RowList'
import { SearchField } from '@renderer/ui/SearchField'
import { TONE_ICONS } from '@renderer/ui/tone'
import { runCommand } from '@renderer/workbench/commands'
import { useFocusTarget } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'
import { pick, searchAmong } from '@renderer/workbench/picker'
import { displayPath, workspace } from '@renderer/workbench/workspace'
import { chooseFixFor } from './fixes'
import { problemsFocus } from './index'
import { allProblems, isHint, useProblems } from './problems'
import { refresh } from './sync'

type Row = { path: string; problem?: Problem }

/** Off at first, since a real package has hundreds. */
const useShowsHints = create(() => false)

const originOf = (problem: Problem): string =>
  ['server' in problem && problem.server, problem.code].filter(Boolean).join(' · ')

async function switchRule(): Promise<void> {
  const ignored = await api.codeHelp.ignoredRules(undefined)
  const choices = RULES.map((rule) => ({
    value: rule,
    label: rule,
    detail: ignored.includes(rule) ? 'Off in this project' : 'On',
  }))
  const rule = await pick({
    title: 'Rules',
    placeholder: 'Switch a rule on or off for this project',
    search: searchAmong(choices),
  })
  if (rule) await api.codeHelp.ignoredRules({ rule, ignored: !ignored.includes(rule) })
}

function ProblemRow({ path, problem }: Required<Row>): ReactElement {
  const { severity } = problem
  const [Icon, tone] = severity === 'hint' ? [Lightbulb, 'neutral'] : [TONE_ICONS[severity], severity]
  const fix = (): void => attempt(() => chooseFixFor(path, problem))
  return (
    <>
      <Icon role="img" aria-label={severity} data-tone={tone} />
      <span className={isHint(problem) ? 'problem-message muted' : 'problem-message'}>{problem.message}</span>
      <small className="muted">
        {originOf(problem)} · line {problem.line}
      </small>
      <IconButton
        icon={Wrench}
        label="Quick Fix…"
        tabIndex={-1}
        tone={'fixes' in problem && problem.fixes.length > 0 ? 'info' : undefined}
        onClick={(event) => (event.stopPropagation(), fix())}
      />
    </>
  )
}

export default function ProblemsView(): ReactElement {
  const { byFile, checking, notice } = useProblems()
  const [filter, setFilter] = useState('')
  const showsHints = useShowsHints()
  const { rows, hints } = useMemo(() => {
    const wanted = filter.trim().toLowerCase()
    const matching = allProblems(byFile).filter((problem) =>
      `${displayPath(problem.path)} ${originOf(problem)} ${problem.message}`.toLowerCase().includes(wanted),
    )
    const shown = matching.filter((problem) => showsHints || !isHint(problem))
    const rows = shown.flatMap(({ path, ...problem }, at): Row[] => [
      ...(path === shown[at - 1]?.path ? [] : [{ path }]),
      { path, problem },
    ])
    return { rows, hints: matching.filter(isHint).length }
  }, [byFile, filter, showsHints])
  const search = useFocusTarget<HTMLInputElement>(problemsFocus)
  const hasProject = workspace.folder !== null
  return (
    <>
      <header className="view-header problems-header">
        <h2 className="spacer">Problems</h2>
        {hints > 0 && (
          <Button
            icon={Lightbulb}
            aria-pressed={showsHints}
            title={showsHints ? 'Hide Hints' : 'Show Hints'}
            onClick={() => useShowsHints.setState(!showsHints, true)}
          >
            {counted(hints, 'hint')}
          </Button>
        )}
        <SearchField ref={search} label="Filter problems" value={filter} onChange={setFilter} />
        <IconButton icon={ListChecks} label="Rules…" disabled={!hasProject} onClick={() => attempt(switchRule)} />
        <IconButton
          icon={Network}
          label="Module Map"
          disabled={!hasProject}
          onClick={() => runCommand('view.show.Module Map')}
        />
        <IconButton icon={RefreshCw} label="Check Again" onClick={() => refresh()} />
      </header>
      {notice && <Banner tone="warning">{notice}</Banner>}
      <div className="fill problems">
        {rows.length > 0 ? (
          <RowList
            label="Problems by file"
            rows={rows}
            depthOf={({ problem }) => (problem ? 1 : 0)}
            activate={({ path, problem }, focus) => attempt(() => openFile({ path, ...problem }, { focus }))}
          >
            {({ path, problem }) =>
              problem ? (
                <ProblemRow path={path} problem={problem} />
              ) : (
                <>
                  <FileIcon name={baseName(path)} />
                  <b className="truncate">{displayPath(path)}</b>
                </>
              )
            }
          </RowList>
        ) : checking ? (
          <Loading />
        ) : (
          <EmptyState icon={CircleCheck} title={filter ? 'Nothing matches' : 'No problems found'}>
            {hints > 0 && `${counted(hints, 'hint')} ${hints === 1 ? 'is' : 'are'} hidden.`}
          </EmptyState>
        )}
      </div>
    </>
  )
}
