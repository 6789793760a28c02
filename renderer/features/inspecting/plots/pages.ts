// The page that draws a plot in its frame. The libraries are part of Trefoil, and load on first use.
import type { PlotInfo } from '@common/features/inspecting/plots-contract'
import { kindOf, LOOPBACK_ADDRESS, loopbackPortsIn } from '@common/platform/plots'
import { api } from '@renderer/api'
import { drawPlotly, drawVega, offerPicture, redirectPorts, showFailure } from './in-frame'
import { blobOf } from './pictures'

export interface Page {
  html: string
  /** On this computer's loopback. */
  ports: number[]
}

const HEAD = '<!doctype html><meta charset="utf-8">'
// Gadfly's page is one SVG, which is wider than the view.
const PAGE_STYLE = 'body { font-family: sans-serif } body > svg[viewBox] { max-width: 100%; height: auto }'
// A tall view must not stretch a Plotly figure out of shape.
const FIGURE_STYLE = `html, body { height: 100%; margin: 0; font: 13px sans-serif }
body { display: flex; align-items: center }
#figure { display: flex !important; width: 100%; height: 100%; flex-direction: column; align-items: center; justify-content: center }
#figure[data-kind=plotly] { display: block !important; max-height: max(100vw, 360px) }
#figure[role=alert] { box-sizing: border-box; padding: 24px; text-align: center }
#figure > .marks { max-width: 100%; max-height: 100%; object-fit: contain }`

const literal = (value: unknown): string => JSON.stringify(value).replaceAll('<', '\\u003c')

/** These two would end the element early, or keep it open. In a library they occur only in strings and patterns. */
const script = (code: string): string => `<script>${code.replace(/<(\/script|!--)/gi, '\\x3c$1')}</script>`

async function librariesFor(kind: string): Promise<string[]> {
  const files =
    kind === 'plotly'
      ? // Julia's packages write figures for version 2, whose titles and fonts version 3 drops.
        [import('plotly.js-dist-min/plotly.min.js?raw')]
      : // Their packages do not export these builds.
        [
          import('../../../../node_modules/vega/build/vega.min.js?raw'),
          import('../../../../node_modules/vega-lite/build/vega-lite.min.js?raw'),
          import('../../../../node_modules/vega-embed/build/vega-embed.min.js?raw'),
        ]
  return (await Promise.all(files)).map((file) => file.default)
}

/** A page that stands alone, with no internet. */
export async function figurePage(plot: PlotInfo): Promise<string> {
  const kind = kindOf(plot.format)
  const [libraries, json] = await Promise.all([librariesFor(kind), blobOf(plot).then((blob) => blob.text())])
  const place = "document.getElementById('figure')"
  const draw = `(${kind === 'plotly' ? drawPlotly : drawVega})(${place}, ${literal(json)}, ${literal(kind)})
.catch((problem) => (${showFailure})(${place}, problem))`
  return `${HEAD}<style>${FIGURE_STYLE}</style><div id="figure" data-kind="${kind}"></div>${[...libraries, draw].map(script).join('')}`
}

async function htmlPage(text: string): Promise<Page> {
  const named = loopbackPortsIn(text)
  const ports = named.length > 0 ? await api.desktop.reachPorts(named) : []
  const moved = new Map(named.map((port, at) => [port, ports[at]] as const).filter(([there, here]) => there !== here))
  const head = `${HEAD}<style>${PAGE_STYLE}</style>${script(`(${offerPicture})()`)}`
  if (moved.size === 0) return { html: head + text, ports }
  const imports = [...moved].flatMap(([there, here]) =>
    ['localhost', '127.0.0.1'].map((host) => [`http://${host}:${there}/`, `http://127.0.0.1:${here}/`] as const),
  )
  const redirection = `<script type="importmap">${literal({ imports: Object.fromEntries(imports) })}</script>${script(`(${redirectPorts})(${literal(Object.fromEntries(moved))})`)}`
  const body = text.replace(LOOPBACK_ADDRESS, (whole, port) =>
    moved.has(Number(port)) ? `127.0.0.1:${moved.get(Number(port))}` : whole,
  )
  return { html: head + redirection + body, ports }
}

export async function pageFor(plot: PlotInfo): Promise<Page> {
  const kind = kindOf(plot.format)
  if (kind !== 'html' && kind !== 'picture')
    return { html: (await figurePage(plot)) + script(`(${offerPicture})()`), ports: [] }
  const text = await (await blobOf(plot)).text()
  if (kind === 'html') return htmlPage(text)
  return {
    html: `${HEAD}<style>body { margin: 0; overflow: hidden } body > svg { width: 100vw; height: 100vh }</style>${text}`,
    ports: [],
  }
}
