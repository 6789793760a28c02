// Turns a plot's bytes into a picture that the page can show.
import type { PlotInfo } from '@common/features/inspecting/plots-contract'
import { kindOf } from '@common/platform/plots'
import { api } from '@renderer/api'

export const SVG = 'image/svg+xml'
export const EXTENSIONS: Record<string, string> = {
  [SVG]: 'svg',
  'image/png': 'png',
  'image/jpeg': 'jpg',
  'image/gif': 'gif',
  'text/html': 'html',
}
/** The page draws an SVG on its own thread, so a larger one would freeze the window. */
const HEAVY_SVG_BYTES = 2 * 2 ** 20

export const isPicture = ({ format }: PlotInfo): boolean => kindOf(format) === 'picture'

export const isHeavy = ({ format, bytes }: PlotInfo): boolean => format === SVG && bytes > HEAVY_SVG_BYTES

export const blobOf = async ({ id, format }: PlotInfo): Promise<Blob> =>
  new Blob([await api.plots.read(id)], { type: format })

/** An SVG in an image element runs no script and loads nothing. The caller revokes its `src`. */
export async function imageOf(picture: Blob): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(picture) })
  await image.decode().catch(() => {
    URL.revokeObjectURL(image.src)
    throw new Error(`What Julia sent is not a valid ${EXTENSIONS[picture.type]?.toUpperCase()} picture.`)
  })
  return image
}

/** `side` is the longer one. Without it, the picture keeps its size. */
export async function canvasOf(picture: Blob, side?: number): Promise<HTMLCanvasElement> {
  const image = await imageOf(picture)
  const scale = side ? side / Math.max(image.naturalWidth, image.naturalHeight, 1) : 1
  const [width, height] = [image.naturalWidth, image.naturalHeight].map((length) =>
    Math.max(1, Math.round(length * scale)),
  )
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height)
  URL.revokeObjectURL(image.src)
  return canvas
}
