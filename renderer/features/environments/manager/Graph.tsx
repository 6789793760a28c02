import { Crosshair, Network, ZoomIn, ZoomOut } from 'lucide-react'
import { useLayoutEffect, useMemo, useRef, useState, type ReactElement } from 'react'
import { DependencyGraph } from '@common/features/environments/graph'
import type { Environment } from '@common/features/environments/model'
import { environmentName } from '@common/julia/environment-name'
import { Button, IconButton } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { attempt } from '@renderer/workbench/notifications'
import { pick, searchAmong } from '@renderer/workbench/picker'
import { goTo, usePlace } from '../state/navigation'
import { drawGraph, NODE_HEIGHT, type Drawing } from './graph-layout'

const ZOOM_STEP = 1.25

function curve({ points }: Drawing['edges'][number]): string {
  const steps = points.map(({ x, y }, index) => {
    const last = points[index - 1]
    const middle = last && (last.x + x) / 2
    return last ? `C${middle} ${last.y} ${middle} ${y} ${x} ${y}` : `M${x} ${y}`
  })
  return steps.join('')
}

export function Graph({ environment: { folder, projectFile, packages } }: { environment: Environment }): ReactElement {
  const { selected } = usePlace(folder)
  const [zoom, setZoom] = useState(1)
  const graph = useMemo(() => new DependencyGraph(packages), [packages])
  const focus = graph.byUuid.get(selected ?? '')
  const drawing = useMemo(() => drawGraph(graph, environmentName(projectFile), focus), [graph, projectFile, focus])
  const canvas = useRef<HTMLDivElement>(null)
  useLayoutEffect(
    () =>
      canvas.current?.querySelector('[aria-current="true"]')?.scrollIntoView({ block: 'center', inline: 'nearest' }),
    [drawing, zoom],
  )

  if (packages.length === 0) return <EmptyState icon={Network} title="There are no packages to draw" />
  const chooseFocus = async (): Promise<void> => {
    const search = searchAmong(
      packages.map(({ uuid, name, version }) => ({ value: uuid, label: name, detail: version ?? undefined })),
    )
    const uuid = await pick({ title: 'Focus on a Package', placeholder: 'Type a package’s name', search })
    if (uuid) goTo(folder, { selected: uuid })
  }
  return (
    <div className="column">
      <div className="section-bar">
        <Button icon={Crosshair} onClick={() => attempt(chooseFocus)}>
          Focus on a Package…
        </Button>
        {focus && <Button onClick={() => goTo(folder, { selected: undefined })}>Overview</Button>}
        <span className="muted truncate spacer">
          {focus
            ? `The paths that lead to ${focus.name}, and what it needs.`
            : 'Direct dependencies, with how many packages each brings in.'}
        </span>
        <IconButton icon={ZoomOut} label="Zoom Out" disabled={zoom < 0.4} onClick={() => setZoom(zoom / ZOOM_STEP)} />
        <IconButton icon={ZoomIn} label="Zoom In" disabled={zoom > 1.5} onClick={() => setZoom(zoom * ZOOM_STEP)} />
      </div>
      <div ref={canvas} className="fill graph-canvas">
        <div role="group" aria-label="Dependency graph" style={{ width: drawing.width, height: drawing.height, zoom }}>
          <svg width={drawing.width} height={drawing.height} aria-hidden>
            {drawing.edges.map((edge, index) => (
              <path key={index} d={curve(edge)} data-on-path={edge.onPath} />
            ))}
          </svg>
          {drawing.nodes.map(({ package: each, label, x, y, width }) => (
            <button
              key={each?.uuid ?? ''}
              type="button"
              className="graph-node truncate"
              data-kind={!each ? 'project' : each.direct ? 'direct' : 'indirect'}
              aria-current={each === focus}
              title={each?.version ?? undefined}
              style={{ left: x - width / 2, top: y - NODE_HEIGHT / 2, width, height: NODE_HEIGHT }}
              onClick={() => goTo(folder, { selected: each?.uuid })}
            >
              {label}
            </button>
          ))}
        </div>
      </div>
    </div>
  )
}
