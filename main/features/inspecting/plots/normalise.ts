import { kindOf } from '@common/platform/plots'
import type { Plot } from '@main/julia/session/outputs'

const LONE_IMAGE = /^\s*<img\s[^<>]*?src="data:(image\/(?:png|jpeg|gif));base64,\s*([^"]*)"[^<>]*>\s*$/

/** All kinds of HTML become one. CairoMakie's is only a picture in a tag, which is better zoomed and saved as itself. */
export function normalise(plot: Plot): Plot {
  if (kindOf(plot.format) !== 'html') return plot
  const [, format, encoded] = (plot.format !== 'text/html' && LONE_IMAGE.exec(plot.data.toString('latin1'))) || []
  return format && encoded
    ? { ...plot, format, data: Buffer.from(encoded, 'base64') }
    : { ...plot, format: 'text/html' }
}
