import type { PlotInfo } from '@common/features/inspecting/plots-contract'
import { kindOf } from '@common/platform/plots'
import { pictureInFrame } from './frame-picture'
import { blobOf, canvasOf, isHeavy, isPicture } from './pictures'

const THUMBNAIL_SIDE = 160
/** A figure is drawn a second time for its thumbnail. */
const MAX_FIGURE_BYTES = 500_000

const thumbnails = new Map<number, Promise<string>>()

/** Empty where there is none. A figure can give one only once it has been on screen. */
export async function thumbnailOf(plot: PlotInfo, isShown: boolean): Promise<string> {
  const known = thumbnails.get(plot.id)
  const canDraw = isPicture(plot)
    ? !isHeavy(plot)
    : isShown && kindOf(plot.format) !== 'html' && plot.bytes < MAX_FIGURE_BYTES
  if (known || !canDraw) return known ?? ''
  const thumbnail = (isPicture(plot) ? blobOf(plot) : pictureInFrame(plot))
    .then((picture) => canvasOf(picture, THUMBNAIL_SIDE))
    .then((canvas) => canvas.toDataURL())
    .catch(() => (thumbnails.delete(plot.id), ''))
  thumbnails.set(plot.id, thumbnail)
  return thumbnail
}

export function keepThumbnailsOf(plots: PlotInfo[]): void {
  for (const id of thumbnails.keys()) if (!plots.some((plot) => plot.id === id)) thumbnails.delete(id)
}
