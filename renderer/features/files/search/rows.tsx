import type { ReactElement } from 'react'
import type { FileHits } from '@common/features/code-help'
import { formatCount } from '@common/platform/format'
import type { Hit } from '@common/platform/lines'
import { baseName } from '@common/platform/paths'
import { FileIcon } from '@renderer/ui/FileIcon'
import { displayPath } from '@renderer/workbench/workspace'

export interface HitRow {
  file: FileHits
  /** Absent in a file's own row. */
  hit?: Hit
}

export const rowsOf = (files: FileHits[], isOpen: (file: FileHits) => boolean = () => true): HitRow[] =>
  files.flatMap((file) => [{ file }, ...(isOpen(file) ? file.hits.map((hit) => ({ file, hit })) : [])])

export const countOf = (files: FileHits[]): number => files.reduce((sum, { hits }) => sum + hits.length, 0)

/** The files with only the hits that pass. */
export const narrowedTo = (files: FileHits[], passes: (hit: Hit) => boolean): FileHits[] =>
  files.map(({ path, hits }) => ({ path, hits: hits.filter(passes) })).filter(({ hits }) => hits.length > 0)

export const isDoubtful = ({ doubt }: Hit): boolean => doubt !== undefined

const SHOWN_LENGTH = 200

export function FileLabel({ file: { path, hits } }: HitRow): ReactElement {
  const [name, shown] = [baseName(path), displayPath(path)]
  return (
    <>
      <FileIcon name={name} />
      <span className="truncate spacer" title={shown}>
        {name} <small className="muted">{shown.slice(0, -name.length - 1)}</small>
      </span>
      <span className="badge" data-tone="neutral">
        {formatCount(hits.length)}
      </span>
    </>
  )
}

export function HitLine({
  hit,
  leadLength,
  withReplacement,
}: {
  hit: Hit
  leadLength: number
  withReplacement: boolean
}): ReactElement {
  const { lead, trail, replacement = '' } = hit
  const text = hit.text.slice(0, SHOWN_LENGTH)
  return (
    <code className="hit-line truncate">
      {lead.length > leadLength ? `…${lead.slice(1 - leadLength).trimStart()}` : lead}
      {withReplacement ? (
        <>
          <del>{text}</del>
          <ins>{replacement.slice(0, SHOWN_LENGTH)}</ins>
        </>
      ) : (
        <mark>{text}</mark>
      )}
      {trail}
    </code>
  )
}
