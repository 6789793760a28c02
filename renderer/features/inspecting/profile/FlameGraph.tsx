import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactElement } from 'react'
import type { Profile, ProfileNode } from '@common/features/inspecting/profile'
import { formatShare } from '@common/platform/format'
import { baseName } from '@common/platform/paths'
import { openSource, SourceLink } from '@renderer/julia/questions/SourceLink'
import { useSize } from '@renderer/ui/use-size'
import { attempt } from '@renderer/workbench/notifications'
import { isOwn, Marks, MARKS, matcherFor } from './parts'

const BAR_HEIGHT = 21
const MIN_BAR_PIXELS = 2
/** A narrower bar would show only scraps of letters. */
const MIN_LABEL_PIXELS = 36
/** Rows this far outside the view are drawn too. */
const OVERSCAN_ROWS = 10

function neighbourOf(node: ProfileNode, key: string): ProfileNode | null | undefined {
  const siblings = node.parent?.children ?? []
  const at = siblings.indexOf(node)
  return {
    ArrowUp: node.parent,
    ArrowDown: node.children[0],
    ArrowLeft: siblings[at - 1],
    ArrowRight: siblings[at + 1],
  }[key]
}

function Details({ node, profile }: { node: ProfileNode; profile: Profile }): ReactElement {
  const share = (weight: number): string => formatShare(weight / profile.root.total)
  return (
    <p className="view-footer" role="status">
      <b className="truncate">{node.name}</b>
      {node.parent && <SourceLink source={node} />}
      <span>
        total <b>{profile.format(node.total)}</b> ({share(node.total)})
      </span>
      <span>
        self <b>{profile.format(node.self)}</b>
      </span>
      {MARKS.map(
        ({ key, name }) =>
          node[key] > 0 && (
            <span key={key} className="truncate">
              {name.toLowerCase()} <b>{share(node[key])}</b>
            </span>
          ),
      )}
    </p>
  )
}

/** Callers are above what they call, and a bar is as wide as its share of the profile. */
export function FlameGraph({ profile, query }: { profile: Profile; query: string }): ReactElement {
  const scroller = useRef<HTMLDivElement>(null)
  const { width, height } = useSize(scroller)
  const [zoomed, setZoomed] = useState(profile.root)
  const [selected, setSelected] = useState(profile.root)
  const [hovered, setHovered] = useState<ProfileNode>()
  const [topRow, setTopRow] = useState(0)
  const [from, to] = [zoomed.offset, zoomed.offset + zoomed.total]
  const wideEnough = useMemo(
    () =>
      profile.nodes.filter(
        ({ offset, total }) => offset < to && offset + total > from && total * width >= MIN_BAR_PIXELS * (to - from),
      ),
    [profile, from, to, width],
  )
  const depth = wideEnough.reduce((deepest, node) => Math.max(deepest, node.depth), 0)
  const bars = wideEnough.filter(
    (node) => node.depth >= topRow - OVERSCAN_ROWS && node.depth <= topRow + height / BAR_HEIGHT + OVERSCAN_ROWS,
  )
  const matches = query.trim() ? matcherFor(query) : undefined
  useEffect(
    () => void scroller.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' }),
    [selected],
  )

  const open = (node: ProfileNode): void => attempt(() => node.parent && openSource(node))

  function onKeyDown(event: KeyboardEvent): void {
    const next = neighbourOf(selected, event.key)
    if (next) {
      setSelected(next)
      setHovered(undefined)
      if (!wideEnough.includes(next)) setZoomed(next)
    } else if (event.key === 'Enter') open(selected)
    else if (event.key === ' ' || event.key === 'Escape') setZoomed(event.key === ' ' ? selected : profile.root)
    else if (!event.key.startsWith('Arrow')) return
    event.preventDefault()
  }

  return (
    <div className="column">
      <div
        ref={scroller}
        className="flame fill"
        role="tree"
        aria-label="Flame graph"
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget }) => setTopRow(Math.floor(currentTarget.scrollTop / BAR_HEIGHT))}
        onPointerLeave={() => setHovered(undefined)}
      >
        <div role="presentation" style={{ height: (depth + 1) * BAR_HEIGHT }}>
          {bars.map((node) => {
            const [left, right] = [Math.max(node.offset, from), Math.min(node.offset + node.total, to)]
            const place = node.parent ? `${baseName(node.file)}:${node.line}` : ''
            return (
              <div
                key={`${node.depth} ${node.offset}`}
                role="treeitem"
                aria-level={node.depth + 1}
                aria-label={`${node.name} ${place}`.trim()}
                aria-selected={node === selected}
                title={`${node.name} ${place}\nClick to zoom, and double-click to open`}
                data-own={isOwn(node)}
                data-match={matches?.(node)}
                data-mark={MARKS.find(({ key }) => node[key] > 0)?.key}
                style={{
                  top: node.depth * BAR_HEIGHT,
                  left: `${(100 * (left - from)) / (to - from)}%`,
                  width: `${(100 * (right - left)) / (to - from)}%`,
                }}
                onPointerEnter={() => setHovered(node)}
                onClick={() => {
                  setSelected(node)
                  setZoomed(node)
                }}
                onDoubleClick={() => open(node)}
              >
                {(right - left) * width >= MIN_LABEL_PIXELS * (to - from) && (
                  <>
                    <Marks of={node} />
                    <span className="truncate">
                      {node.name} <small>{place}</small>
                    </span>
                  </>
                )}
              </div>
            )
          })}
        </div>
      </div>
      <Details node={hovered ?? selected} profile={profile} />
    </div>
  )
}
