import '@renderer/julia/questions/answers.css'
import './plots.css'
import { useVirtualizer } from '@tanstack/react-virtual'
import { ChartLine, ChevronDown, CodeXml, Copy, Download, Image, Trash2, X, ZoomIn, ZoomOut } from 'lucide-react'
import { useCallback, useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactElement } from 'react'
import type { PlotInfo } from '@common/features/inspecting/plots-contract'
import { kindOf } from '@common/platform/plots'
import { api } from '@renderer/api'
import { useRepls } from '@renderer/julia/repls/repls'
import { IconButton } from '@renderer/ui/Button'
import { DropdownMenu } from '@renderer/ui/ContextMenu'
import { EmptyState } from '@renderer/ui/EmptyState'
import { useLoaded } from '@renderer/ui/use-loaded'
import { ask } from '@renderer/workbench/dialogs'
import { useFocusTarget } from '@renderer/workbench/focus'
import { attempt, notify } from '@renderer/workbench/notifications'
import { copyPlot, extensionsFor, savePlot } from './export'
import { plotsFocus, usePlots } from './part'
import { isPicture } from './pictures'
import { FITTED, Stage, ZOOM_STEP, zoomed, type Camera } from './Stage'
import { keepThumbnailsOf, thumbnailOf } from './thumbnails'

const THUMBNAIL_PITCH = 84

/** Each list from the service is made of new objects, and a plot never changes. */
function useSamePlot(plot: PlotInfo): PlotInfo {
  const [same, setSame] = useState(plot)
  if (same.id !== plot.id) setSame(plot)
  return same
}

function Thumbnail({ plot: given, isShown }: { plot: PlotInfo; isShown: boolean }): ReactElement {
  const plot = useSamePlot(given)
  const { value } = useLoaded(useCallback(() => thumbnailOf(plot, isShown), [plot, isShown]))
  if (value) return <img src={value} alt="" draggable={false} />
  return isPicture(plot) ? <Image /> : kindOf(plot.format) === 'html' ? <CodeXml /> : <ChartLine />
}

function remove(plots: PlotInfo[], index: number): Promise<void> {
  usePlots.setState({ chosen: (plots[index + 1] ?? plots[index - 1])?.id })
  return api.plots.remove(plots.slice(index, index + 1).map(({ id }) => id))
}

async function removeAll(plots: PlotInfo[]): Promise<void> {
  const question = { title: 'Clear all plots?', message: 'Plots that you have not saved are lost.', answers: ['Clear'] }
  if (await ask(question)) await api.plots.remove(plots.map(({ id }) => id))
}

function Strip({ plots, index }: { plots: PlotInfo[]; index: number }): ReactElement {
  const scroller = useRef<HTMLDivElement>(null)
  const list = useVirtualizer({
    horizontal: true,
    count: plots.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => THUMBNAIL_PITCH,
    paddingStart: 8,
  })
  useEffect(() => list.scrollToIndex(index), [index, list])

  function onKeyDown(event: KeyboardEvent): void {
    const next = plots[{ ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: plots.length - 1 }[event.key] ?? -1]
    if (next) usePlots.setState({ chosen: next.id })
    else if (event.key === 'Delete') attempt(() => remove(plots, index))
    else return
    event.preventDefault()
  }

  return (
    <div
      ref={scroller}
      className="plot-strip"
      role="listbox"
      aria-label="Plot history"
      aria-orientation="horizontal"
      tabIndex={0}
      onKeyDown={onKeyDown}
      onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}
    >
      <div role="presentation" style={{ width: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index: at, start }) => {
          const plot = plots[at] as PlotInfo
          return (
            <div
              key={plot.id}
              role="option"
              aria-label={plot.title}
              aria-selected={at === index}
              title={plot.title}
              style={{ left: start }}
              onClick={() => usePlots.setState({ chosen: plot.id })}
            >
              <Thumbnail plot={plot} isShown={at === index} />
            </div>
          )
        })}
      </div>
    </div>
  )
}

function Viewer({ plots, index }: { plots: PlotInfo[]; index: number }): ReactElement {
  const plot = useSamePlot(plots[index] as PlotInfo)
  const [moved, setMoved] = useState({ id: plot.id, camera: FITTED })
  const cameraIn = ({ id, camera }: typeof moved): Camera => (id === plot.id ? camera : FITTED)
  const move = (change: (camera: Camera) => Camera): void =>
    setMoved((now) => ({ id: plot.id, camera: change(cameraIn(now)) }))
  const copy = (): Promise<unknown> => copyPlot(plot).then(() => notify('good', 'The plot was copied.'))
  const saveEntries = () =>
    extensionsFor(plot).map((extension) => ({
      label: `Save as ${extension.toUpperCase()}…`,
      run: () => attempt(() => savePlot(plot, extension)),
    }))
  return (
    <>
      <div className="toolbar plot-toolbar">
        <span className="muted spacer truncate" role="status">
          {index + 1} of {plots.length}
        </span>
        <IconButton icon={ZoomOut} label="Zoom Out" onClick={() => move((now) => zoomed(now, 1 / ZOOM_STEP))} />
        <button type="button" className="icon-button plot-zoom" title="Fit" onClick={() => move(() => FITTED)}>
          {Math.round(100 * cameraIn(moved).zoom)}%
        </button>
        <IconButton icon={ZoomIn} label="Zoom In" onClick={() => move((now) => zoomed(now, ZOOM_STEP))} />
        <IconButton icon={Copy} label="Copy Plot" onClick={() => attempt(copy)} />
        <IconButton icon={Download} label="Save Plot…" onClick={() => attempt(() => savePlot(plot))} />
        <DropdownMenu entries={saveEntries}>
          <IconButton icon={ChevronDown} label="Save Plot As" data-narrow />
        </DropdownMenu>
        <IconButton icon={X} label="Remove Plot" onClick={() => attempt(() => remove(plots, index))} />
        <IconButton icon={Trash2} label="Clear All Plots…" onClick={() => attempt(() => removeAll(plots))} />
      </div>
      <div className="fill plot-area">
        <Stage plot={plot} camera={cameraIn(moved)} move={move} />
      </div>
      <Strip plots={plots} index={index} />
    </>
  )
}

export default function PlotsView(): ReactElement {
  const { all, chosen } = usePlots()
  const replId = useRepls((state) => state.activeId)
  const plots = useMemo(() => all.filter(({ repl }) => repl === replId), [all, replId])
  const found = plots.findIndex(({ id }) => id === chosen)
  useEffect(() => keepThumbnailsOf(all), [all])
  const view = useFocusTarget<HTMLDivElement>(plotsFocus)
  return (
    <div ref={view} className="column fill" tabIndex={-1}>
      {plots.length > 0 ? (
        <Viewer plots={plots} index={found < 0 ? plots.length - 1 : found} />
      ) : (
        <EmptyState icon={ChartLine} title="No plots yet">
          Plots that your code shows arrive here. For a quick one, use the buttons on a numeric row of Variables.
        </EmptyState>
      )}
    </div>
  )
}
