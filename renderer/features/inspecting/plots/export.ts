// Copies and saves a plot, converting it to the format that is asked for.
import type { PlotInfo } from '@common/features/inspecting/plots-contract'
import { baseName } from '@common/platform/paths'
import { kindOf } from '@common/platform/plots'
import { api } from '@renderer/api'
import { askSavePath } from '@renderer/workbench/workspace'
import { pictureInFrame } from './frame-picture'
import { figurePage } from './pages'
import { blobOf, canvasOf, EXTENSIONS, imageOf, isPicture, SVG } from './pictures'

/** The longer side of a PNG or a JPEG that is made from an SVG. */
const RASTER_SIDE = 1600

const pictureOf = (plot: PlotInfo): Promise<Blob> => (isPicture(plot) ? blobOf(plot) : pictureInFrame(plot))

async function rasterOf(picture: Blob, type: string): Promise<Blob> {
  const canvas = await canvasOf(picture, picture.type === SVG ? RASTER_SIDE : undefined)
  // A JPEG has no transparency, and would be black there.
  if (type === 'image/jpeg')
    Object.assign(canvas.getContext('2d') as CanvasRenderingContext2D, {
      globalCompositeOperation: 'destination-over',
      fillStyle: '#fff',
    }).fillRect(0, 0, canvas.width, canvas.height)
  const raster = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, type, 0.95))
  if (!raster) throw new Error('This plot is too large to convert. Save it in its own format.')
  return raster
}

async function sizeOf(picture: Blob): Promise<{ width: number; height: number }> {
  const { src, naturalWidth: width, naturalHeight: height } = await imageOf(picture)
  URL.revokeObjectURL(src)
  return { width, height }
}

async function svgOf(picture: Blob): Promise<Blob> {
  if (picture.type === SVG) return picture
  const size = await sizeOf(picture).then(({ width, height }) => `width="${width}" height="${height}"`)
  const address = (await canvasOf(picture)).toDataURL()
  const spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
  return new Blob([`<svg ${spaces} ${size}><image ${size} xlink:href="${address}"/></svg>\n`])
}

const bytesOf = async (blob: Blob): Promise<Uint8Array<ArrayBuffer>> => new Uint8Array(await blob.arrayBuffer())

const pdfOf = async (picture: Blob): Promise<Blob> =>
  new Blob([
    await api.desktop.printPicture({ data: await bytesOf(picture), format: picture.type, ...(await sizeOf(picture)) }),
  ])

const CONVERSIONS = new Map<string, (picture: Blob) => Promise<Blob>>([
  ['png', (picture) => rasterOf(picture, 'image/png')],
  ['svg', svgOf],
  ['pdf', pdfOf],
  ['jpg', (picture) => rasterOf(picture, 'image/jpeg')],
])

const ownExtension = ({ format }: PlotInfo): string => EXTENSIONS[format] ?? 'json'

/** The likeliest first. */
export function extensionsFor(plot: PlotInfo): string[] {
  const kind = kindOf(plot.format)
  const offered = ['png', 'svg', 'pdf']
  return [
    ...new Set(kind === 'picture' || kind === 'html' ? [ownExtension(plot), ...offered] : [...offered, 'html', 'json']),
  ]
}

/** Undefined where the plot is in that format already. */
async function convert(plot: PlotInfo, extension: string): Promise<Blob | undefined> {
  if (extension === ownExtension(plot)) return undefined
  if (extension === 'html' && !isPicture(plot)) return new Blob([await figurePage(plot)])
  const conversion = CONVERSIONS.get(extension)
  if (conversion) return conversion(await pictureOf(plot))
  throw new Error(`This plot cannot be saved as .${extension}. End its name in .${extensionsFor(plot).join(', .')}.`)
}

export async function savePlot(plot: PlotInfo, suggested = extensionsFor(plot)[0] as string): Promise<void> {
  const path = await askSavePath(plot.title, suggested)
  if (!path) return
  // The name that the user has typed decides.
  const typed = /\.([a-z]\w*)$/i.exec(baseName(path))?.[1]?.toLowerCase() ?? suggested
  const converted = await convert(plot, typed.replace(/^jpeg$/, 'jpg').replace(/^htm$/, 'html'))
  await api.plots.save({ id: plot.id, path, converted: converted && (await bytesOf(converted)) })
}

export async function copyPlot(plot: PlotInfo): Promise<void> {
  if (kindOf(plot.format) === 'html') return navigator.clipboard.writeText(await (await blobOf(plot)).text())
  await navigator.clipboard.write([
    new ClipboardItem({ 'image/png': await rasterOf(await pictureOf(plot), 'image/png') }),
  ])
}
