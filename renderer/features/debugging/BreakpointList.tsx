import { Pencil, X } from 'lucide-react'
import type { ReactElement } from 'react'
import { baseName } from '@common/platform/paths'
import { openFile } from '@renderer/editor/documents'
import { IconButton } from '@renderer/ui/Button'
import { attempt } from '@renderer/workbench/notifications'
import { displayPath } from '@renderer/workbench/workspace'
import { editBreakpoint } from './actions'
import { lookOf } from './marks'
import { describeBreakpoint, removeBreakpoint, updateBreakpoint, useDebugged, type Breakpoint } from './store'

function Row({ breakpoint }: { breakpoint: Breakpoint }): ReactElement {
  const { id, path, line, disabled } = breakpoint
  const problem = useDebugged(({ problems }) => (disabled ? undefined : problems[id]))
  const [place, summary] = [`${baseName(path)}:${line}`, describeBreakpoint(breakpoint)]
  return (
    <li className="list-row">
      <button
        type="button"
        role="checkbox"
        aria-checked={!disabled}
        aria-label={`Stop at ${place}`}
        title={disabled ? 'Switch On' : 'Switch Off'}
        className={lookOf(breakpoint, problem)}
        onClick={() => updateBreakpoint(id, { disabled: !disabled || undefined })}
      />
      <button
        type="button"
        className="truncate"
        title={displayPath(path)}
        onClick={() => attempt(() => openFile({ path, line }))}
      >
        {place} {summary && <span className="muted">{summary}</span>}
      </button>
      <IconButton icon={Pencil} label={`Edit ${place}`} onClick={() => attempt(() => editBreakpoint(path, line))} />
      <IconButton icon={X} label={`Remove ${place}`} onClick={() => removeBreakpoint(id)} />
      {problem && <small className="muted">{problem}</small>}
    </li>
  )
}

export function BreakpointList({ breakpoints }: { breakpoints: Breakpoint[] }): ReactElement {
  const sorted = breakpoints.toSorted((a, b) => a.path.localeCompare(b.path) || a.line - b.line)
  return (
    <ul className="breakpoint-list" aria-label="Breakpoints">
      {sorted.map((breakpoint) => (
        <Row key={breakpoint.id} breakpoint={breakpoint} />
      ))}
    </ul>
  )
}
