import { CircleCheck, ListChecks, Network, RefreshCw, Wrench } from 'lucide-react'
import { useMemo, useState, type ReactElement } from 'react'
import { RULES, type Diagnostic } from '@common/features/code-help/model'
import { baseName } from '@common/platform/paths'
import { api } from '@renderer/api'
import { openFile } from '@renderer/editor/documents'
import { Banner } from '@renderer/ui/Banner'
import { IconButton } from '@renderer/ui/Button'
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
import { chooseAmong, fixesFor } from './fixes'
import { problemsFocus } from './index'
import { allProblems, useProblems } from './problems'
import { refresh } from './sync'

type Row = { path: string; problem?: Diagnostic }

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

function Problem({ path, problem }: Required<Row>): ReactElement {
  const Icon = TONE_ICONS[problem.severity === 'hint' ? 'neutral' : problem.severity]
  const fix = (): void => attempt(() => chooseAmong(fixesFor(path, problem)))
  return (
    <>
      <Icon role="img" aria-label={problem.severity} data-tone={problem.severity} />
      <span className="problem-message">{problem.message}</span>
      <small className="muted">
        {problem.code} · line {problem.line}
      </small>
      <IconButton
        icon={Wrench}
        label="Quick Fix…"
        tabIndex={-1}
        tone={problem.fixes.length > 0 ? 'info' : undefined}
        onClick={(event) => (event.stopPropagation(), fix())}
      />
    </>
  )
}

export default function ProblemsView(): ReactElement {
  const { byFile, checking, notice } = useProblems()
  const [filter, setFilter] = useState('')
  const rows = useMemo(() => {
    const wanted = filter.trim().toLowerCase()
    const shown = allProblems(byFile).filter(({ path, code, message }) =>
      `${displayPath(path)} ${code} ${message}`.toLowerCase().includes(wanted),
    )
    return shown.flatMap(({ path, ...problem }, at): Row[] => [
      ...(path === shown[at - 1]?.path ? [] : [{ path }]),
      { path, problem },
    ])
  }, [byFile, filter])
  const search = useFocusTarget<HTMLInputElement>(problemsFocus)
  const hasProject = workspace.folder !== null
  return (
    <>
      <header className="view-header problems-header">
        <h2 className="spacer">Problems</h2>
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
                <Problem path={path} problem={problem} />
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
          <EmptyState icon={CircleCheck} title={filter ? 'Nothing matches' : 'No problems found'} />
        )}
      </div>
    </>
  )
}
