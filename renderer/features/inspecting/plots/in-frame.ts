// These run inside a plot's frame, from their source text, so they use nothing else of the app's.

interface Drawn {
  svg?: string
  png?: string
}

interface PlotlyFigure {
  layout?: { width?: number; height?: number }
  config?: object
}

declare const Plotly: {
  newPlot(place: Element, figure: object): Promise<unknown>
  toImage(place: Element, options: object): Promise<string>
}
declare const vegaEmbed: (
  place: Element,
  spec: object,
  options: object,
) => Promise<{ view: { toSVG(): Promise<string> } }>
declare const window: Window & typeof globalThis & { drawPicture?: () => Promise<Drawn> }

/** Answers the app's request for a picture of the page's figure. */
export function offerPicture(): void {
  async function largestDrawing(): Promise<Drawn> {
    const areaOf = (element: Element): number =>
      element.getBoundingClientRect().width * element.getBoundingClientRect().height
    const [largest] = [...document.querySelectorAll('svg, canvas')].sort((a, b) => areaOf(b) - areaOf(a))
    if (largest instanceof HTMLCanvasElement) return { png: largest.toDataURL() }
    return largest ? { svg: new XMLSerializer().serializeToString(largest) } : {}
  }
  addEventListener('message', ({ source, data, ports: [reply] }) => {
    if (source === parent && data === 'picture')
      void (window.drawPicture ?? largestDrawing)().then(
        (drawn) => reply?.postMessage(drawn),
        () => reply?.postMessage({}),
      )
  })
}

export async function drawPlotly(place: Element, json: string): Promise<void> {
  const figure = JSON.parse(json) as PlotlyFigure
  // It fills the view, and is saved at its own size.
  const { width, height, ...layout } = figure.layout ?? {}
  const drawn = Plotly.newPlot(place, {
    ...figure,
    layout,
    config: { displaylogo: false, ...figure.config, responsive: true, modeBarButtonsToRemove: ['toImage'] },
  })
  window.drawPicture = async () => {
    await drawn
    const address = await Plotly.toImage(place, { format: 'svg', width: width ?? 700, height: height ?? 450 })
    return { svg: decodeURIComponent(address.slice(address.indexOf(',') + 1)) }
  }
  await drawn
}

export async function drawVega(place: Element, json: string, mode: string): Promise<void> {
  // A canvas keeps up with more points.
  const renderer = json.length > 500_000 ? 'canvas' : 'svg'
  const drawn = vegaEmbed(place, JSON.parse(json) as object, { mode, renderer, actions: false })
  window.drawPicture = async () => ({ svg: await (await drawn).view.toSVG() })
  await drawn
}

export function showFailure(place: Element, problem: unknown): void {
  place.setAttribute('role', 'alert')
  place.textContent = `This figure cannot be drawn. ${problem instanceof Error ? problem.message : String(problem)}`
}

/** For addresses that a live figure learns later, where its port on the host is another one here. */
export function redirectPorts(moved: Record<string, number>): void {
  const here = (address: string | URL): string =>
    String(address).replace(/\/\/(?:localhost|127\.0\.0\.1):(\d+)/, (whole, port: string) =>
      moved[port] ? `//127.0.0.1:${moved[port]}` : whole,
    )
  const { fetch, WebSocket } = window
  window.fetch = (request, options) => fetch(request instanceof Request ? request : here(request), options)
  window.WebSocket = new Proxy(WebSocket, {
    construct: (_, [address, protocols]: [string, string[]?]) => new WebSocket(here(address), protocols),
  })
}
