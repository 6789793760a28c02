import type { ReactElement } from 'react'
import type { Source } from '@common/julia/locations'
import { baseName, isAbsolutePath } from '@common/platform/paths'
import { api } from '@renderer/api'
import { documentFor, openFile } from '@renderer/editor/documents'
import { attempt, notify } from '@renderer/workbench/notifications'
import { activeRepl } from '../repls/repls'

export async function openSource({ file, line }: Source): Promise<void> {
  const id = activeRepl()?.id
  // Julia gives a relative path only for the files of Base.
  const paths = [isAbsolutePath(file) ? file : `./${file}`]
  const [path] = documentFor(file) ? [file] : id === undefined ? [] : await api.repl.resolvePaths({ id, paths })
  if (path) await openFile({ path, line: Math.max(line, 1) })
  else
    notify('info', /^REPL\b/.test(file) ? 'This was typed at the prompt, so it has no file.' : `${file} was not found.`)
}

export function SourceLink({ source, label }: { source: Source | null; label?: string }): ReactElement | null {
  if (!source) return null
  const place = `${baseName(source.file)}:${source.line}`
  if (/^REPL(\[\d+\])?$/.test(source.file)) return <span className="source-link muted">{place}</span>
  return (
    <button
      type="button"
      className="source-link link truncate"
      title={`${source.file}:${source.line}`}
      onClick={() => attempt(() => openSource(source))}
    >
      {label ?? place}
    </button>
  )
}
