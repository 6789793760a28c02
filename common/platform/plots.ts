// The kinds of plot, and the servers on loopback that a live one needs.

export type PlotKind = 'picture' | 'html' | 'plotly' | 'vega' | 'vega-lite'

export function kindOf(format: string): PlotKind {
  if (format.startsWith('image/')) return 'picture'
  if (format.includes('plotly')) return 'plotly'
  if (format.includes('vega')) return format.includes('vegalite') ? 'vega-lite' : 'vega'
  return 'html'
}

export const MAX_PLOT_PORTS = 8

export const LOOPBACK_ADDRESS = /\b(?:localhost|127\.0\.0\.1):(\d{2,5})\b/g

export const isPort = (port: number): boolean => Number.isInteger(port) && port > 0 && port < 2 ** 16

/** A page may reach these, and no other port of this computer. */
export function loopbackPortsIn(html: string): number[] {
  const ports = [...html.matchAll(LOOPBACK_ADDRESS)].map(([, port]) => Number(port))
  return [...new Set(ports)].filter(isPort).slice(0, MAX_PLOT_PORTS)
}
