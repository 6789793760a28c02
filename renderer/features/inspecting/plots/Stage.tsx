import { useCallback, useEffect, useRef, type CSSProperties, type KeyboardEvent, type ReactElement } from 'react'
import type { PlotInfo } from '@common/features/inspecting/plots-contract'
import { Loading } from '@renderer/ui/EmptyState'
import { useLoaded } from '@renderer/ui/use-loaded'
import { useSize } from '@renderer/ui/use-size'
import { Broken, Frame } from './Frame'
import { blobOf, imageOf, isHeavy, isPicture } from './pictures'

/** `zoom` is 1 when the plot just fits, and `x` and `y` move its middle from the stage's. */
export interface Camera {
  zoom: number
  x: number
  y: number
}

export const FITTED: Camera = { zoom: 1, x: 0, y: 0 }
export const ZOOM_STEP = 1.4
const [MIN_ZOOM, MAX_ZOOM] = [0.25, 32]
const MARGIN = 10
const PAN_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
}

/** What is at `around` stays there. */
export function zoomed({ zoom, x, y }: Camera, factor: number, around = { x: 0, y: 0 }): Camera {
  const next = Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, zoom * factor))
  return { zoom: next, x: around.x + ((x - around.x) * next) / zoom, y: around.y + ((y - around.y) * next) / zoom }
}

interface PictureProps {
  plot: PlotInfo
  place(width: number, height: number): CSSProperties & { width: number }
}

/** The last picture stays until the next is ready, so that a loop's plots do not flicker. */
function Picture({ plot, place }: PictureProps): ReactElement {
  const { value: image, error } = useLoaded(useCallback(() => blobOf(plot).then(imageOf), [plot]))
  useEffect(() => image && (() => URL.revokeObjectURL(image.src)), [image])
  if (!image) return error ? <Broken reason={error} /> : <Loading />
  const style = place(image.naturalWidth, image.naturalHeight)
  const imageRendering = style.width > 3 * image.naturalWidth ? 'pixelated' : undefined
  return <img src={image.src} alt={plot.title} draggable={false} style={{ ...style, imageRendering }} />
}

interface Props {
  plot: PlotInfo
  camera: Camera
  move(change: (camera: Camera) => Camera): void
}

function PictureStage({ plot, camera, move }: Props): ReactElement {
  const stage = useRef<HTMLDivElement>(null)
  const size = useSize(stage)
  const pan = (dx: number, dy: number): void => move(({ zoom, x, y }) => ({ zoom, x: x + dx, y: y + dy }))

  const place: PictureProps['place'] = (width, height) => {
    const scale = camera.zoom * Math.min((size.width - 2 * MARGIN) / width, (size.height - 2 * MARGIN) / height)
    return {
      width: width * scale,
      height: height * scale,
      left: (size.width - width * scale) / 2 + camera.x,
      top: (size.height - height * scale) / 2 + camera.y,
    }
  }

  function onKeyDown({ key }: KeyboardEvent): void {
    if (PAN_KEYS[key]) pan(...PAN_KEYS[key])
    else if (key === '+' || key === '=' || key === '-')
      move((now) => zoomed(now, key === '-' ? 1 / ZOOM_STEP : ZOOM_STEP))
    else if (key === '0') move(() => FITTED)
  }

  return (
    <div
      ref={stage}
      className="plot-stage"
      role="group"
      aria-label="Plot. Zoom with + and -, and pan with the arrow keys"
      tabIndex={0}
      onKeyDown={onKeyDown}
      onDoubleClick={() => move(() => FITTED)}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, movementX, movementY }) =>
        currentTarget.hasPointerCapture(pointerId) && pan(movementX, movementY)
      }
      onWheel={({ currentTarget, clientX, clientY, deltaY }) => {
        const { left, top, width, height } = currentTarget.getBoundingClientRect()
        move((now) =>
          zoomed(now, ZOOM_STEP ** (-deltaY / 150), { x: clientX - left - width / 2, y: clientY - top - height / 2 }),
        )
      }}
    >
      {isHeavy(plot) ? (
        <Frame key={plot.id} plot={plot} style={place(size.width, size.height)} />
      ) : (
        <Picture plot={plot} place={place} />
      )}
    </div>
  )
}

export function Stage({ plot, camera, move }: Props): ReactElement {
  if (isPicture(plot)) return <PictureStage plot={plot} camera={camera} move={move} />
  // A page lays itself out again, and scrolls and takes the mouse by itself.
  const side = `${100 / camera.zoom}%`
  return <Frame key={plot.id} plot={plot} style={{ width: side, height: side, scale: camera.zoom }} />
}
