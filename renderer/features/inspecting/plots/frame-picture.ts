import type { PlotInfo } from '@common/features/inspecting/plots-contract'
import { pause, within } from '@common/platform/async'
import { SVG } from './pictures'

const FRAME_PATIENCE_MS = 20_000
const FRAME_POLL_MS = 50

/** The figure as its frame now shows it, with the user's zoom. */
export async function pictureInFrame(plot: PlotInfo): Promise<Blob> {
  const deadline = performance.now() + FRAME_PATIENCE_MS
  const frame = (): HTMLIFrameElement | null => document.querySelector(`.plot-frame[data-drawn="${plot.id}"]`)
  while (!frame() && performance.now() < deadline) await pause(FRAME_POLL_MS)
  const { port1, port2 } = new MessageChannel()
  const answered = new Promise<Record<string, unknown> | null>(
    (resolve) => (port1.onmessage = ({ data }) => resolve(data as never)),
  )
  frame()?.contentWindow?.postMessage('picture', '*', [port2])
  const drawn = await within(Math.max(0, deadline - performance.now()), answered).finally(() => port1.close())
  if (typeof drawn?.svg === 'string') return new Blob([drawn.svg], { type: SVG })
  if (typeof drawn?.png === 'string')
    return new Blob([Uint8Array.from(atob(drawn.png.split(',')[1] ?? ''), (byte) => byte.charCodeAt(0))], {
      type: 'image/png',
    })
  throw new Error(
    `${drawn ? 'This page holds no figure to make a picture of' : 'The figure did not answer'}. Save it as HTML instead.`,
  )
}
