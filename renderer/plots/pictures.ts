// Turns a plot's bytes into what the page can show, copy and save.
import type { PlotInfo } from '@common/contract/plots'
import { api } from '../api'
import { askSavePath } from '../workbench/workspace'

const EXTENSIONS: Record<string, string> = {
  'image/svg+xml': 'svg',
  'image/png': 'png',
  'image/jpeg': 'jpg',
  'image/gif': 'gif',
  'text/html': 'html',
}
/** The page draws an SVG on its own thread, so a larger one would freeze the window. */
const HEAVY_SVG_BYTES = 2 * 2 ** 20
const THUMBNAIL_SIDE = 160
const COPIED_SVG_SIDE = 1600

export const isHtml = ({ format }: PlotInfo): boolean => format === 'text/html'

export const isHeavy = ({ format, bytes }: PlotInfo): boolean => format === 'image/svg+xml' && bytes > HEAVY_SVG_BYTES

export const blobOf = async ({ id, format }: PlotInfo): Promise<Blob> =>
  new Blob([await api.plots.read(id)], { type: format })

/** An SVG in an image element runs no script and loads nothing. The caller revokes its `src`. */
export async function imageOf(plot: PlotInfo): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(await blobOf(plot)) })
  await image.decode().catch(() => {
    URL.revokeObjectURL(image.src)
    throw new Error(`What Julia sent is not a valid ${EXTENSIONS[plot.format]?.toUpperCase()} picture.`)
  })
  return image
}

/** `side` is the longer one. Without it, the picture keeps its size. */
async function canvasOf(plot: PlotInfo, side?: number): Promise<HTMLCanvasElement> {
  const image = await imageOf(plot)
  const scale = side ? side / Math.max(image.naturalWidth, image.naturalHeight, 1) : 1
  const [width, height] = [image.naturalWidth, image.naturalHeight].map((length) =>
    Math.max(1, Math.round(length * scale)),
  )
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height)
  URL.revokeObjectURL(image.src)
  return canvas
}

const thumbnails = new Map<number, Promise<string>>()

export function thumbnailOf(plot: PlotInfo): Promise<string> {
  const thumbnail = thumbnails.get(plot.id) ?? canvasOf(plot, THUMBNAIL_SIDE).then((canvas) => canvas.toDataURL())
  thumbnails.set(plot.id, thumbnail)
  return thumbnail
}

export function keepThumbnailsOf(plots: PlotInfo[]): void {
  for (const id of thumbnails.keys()) if (!plots.some((plot) => plot.id === id)) thumbnails.delete(id)
}

export async function copyPlot(plot: PlotInfo): Promise<void> {
  if (isHtml(plot)) return navigator.clipboard.writeText(await (await blobOf(plot)).text())
  const canvas = await canvasOf(plot, plot.format === 'image/svg+xml' ? COPIED_SVG_SIDE : undefined)
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))
  if (!png) throw new Error('This plot is too large to copy. Save it instead.')
  await navigator.clipboard.write([new ClipboardItem({ 'image/png': png })])
}

export async function savePlot({ id, title, format }: PlotInfo): Promise<void> {
  const path = await askSavePath(title, EXTENSIONS[format] ?? 'bin')
  if (path) await api.plots.save({ id, path })
}
