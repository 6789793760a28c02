// Draws quick plots as SVG, on white, so that they can be saved and pasted as they are.
import { scaleLinear, type ScaleLinear } from 'd3-scale'
import { interpolateViridis } from 'd3-scale-chromatic'
import type { QuickPlot } from '@common/features/inspecting/model'
import { TrefoilError } from '@common/platform/errors'

type Scale = ScaleLinear<number, number>
type Of<Kind> = Extract<QuickPlot, { kind: Kind }>

const [WIDTH, HEIGHT] = [480, 360]
const [LEFT, TOP, RIGHT, BOTTOM] = [58, 38, WIDTH - 20, HEIGHT - 34]
const LINE_COLOURS = ['#9558b2', '#389826', '#cb3c33', '#4063d8', '#d98e04', '#0b7285', '#b8336a', '#656275']
const HEAT_LEVELS = 64

/** XML allows no control characters, even escaped. */
const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\ufffe\uffff]/gu, '\ufffd').replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)

const short = (coordinate: number): number => Math.round(coordinate * 100) / 100

const label = (x: number, y: number, anchor: string, text: string, more = ''): string =>
  `<text x="${short(x)}" y="${short(y)}" text-anchor="${anchor}" ${more}>${escaped(text)}</text>`

function rangeOf(values: (number | null)[]): [number, number] {
  const finite = values.filter((value) => value !== null)
  if (finite.length === 0) throw new TrefoilError('failed', 'There is no finite number to plot.')
  const [low, high] = [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))]
  const margin = low === high ? Math.abs(low) / 2 || 1 : 0
  return [low - margin, high + margin]
}

function ticksOf(scale: Scale, whole = false): [position: number, text: string][] {
  const largest = Math.max(...scale.domain().map(Math.abs))
  const format = scale.tickFormat(6, largest >= 1e6 || largest < 1e-3 ? '~e' : '~f')
  const ticks = scale.ticks(6).filter((tick) => !whole || Number.isInteger(tick))
  return ticks.map((tick) => [scale(tick), tick === 0 ? '0' : format(tick).replace('e+', 'e')])
}

function axes(across: ReturnType<typeof ticksOf>, up: ReturnType<typeof ticksOf>, grid = true): string {
  const lines = [
    ...across.map(([x]) => `M${short(x)} ${TOP}V${BOTTOM}`),
    ...up.map(([y]) => `M${LEFT} ${short(y)}H${RIGHT}`),
  ]
  return [
    grid ? `<path d="${lines.join('')}" stroke="#e9e7ef"/>` : '',
    ...across.map(([x, text]) => label(x, BOTTOM + 18, 'middle', text)),
    ...up.map(([y, text]) => label(LEFT - 8, y + 4, 'end', text)),
  ].join('')
}

function drawLines({ lines, firstColumn = 1 }: Of<'line'>): string {
  const x = scaleLinear(rangeOf(lines.flat().map(([at]) => at)), [LEFT, RIGHT])
  const y = scaleLinear(rangeOf(lines.flat().map(([, value]) => value)), [BOTTOM, TOP]).nice(6)
  const paths = lines.map((points, index) => {
    // `h0` with round caps shows a point that has gaps on both sides.
    const steps = points.map(([at, value], turn) => {
      const starts = (points[turn - 1]?.[1] ?? null) === null
      return value === null ? '' : `${starts ? 'M' : 'L'}${short(x(at))} ${short(y(value))}${starts ? 'h0' : ''}`
    })
    const legend = label(
      RIGHT - 16 * (lines.length - 1 - index),
      TOP - 8,
      'end',
      String(index + firstColumn),
      `fill="${LINE_COLOURS[index]}" font-weight="bold"`,
    )
    return `<path d="${steps.join('')}" fill="none" stroke="${LINE_COLOURS[index]}" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round"/>${lines.length > 1 ? legend : ''}`
  })
  return axes(ticksOf(x, true), ticksOf(y)) + paths.join('')
}

function drawHistogram({ counts, from, to }: Of<'histogram'>): string {
  const x = scaleLinear(rangeOf([from, to]), [LEFT, RIGHT])
  const y = scaleLinear([0, Math.max(...counts)], [BOTTOM, TOP]).nice(6)
  const width = (RIGHT - LEFT) / counts.length
  const bars = counts.map(
    (count, index) =>
      `<rect x="${short(LEFT + index * width + 0.5)}" y="${short(y(count))}" width="${short(width - 1)}" height="${short(BOTTOM - y(count))}"/>`,
  )
  return `${axes(ticksOf(x), ticksOf(y, true))}<g fill="${LINE_COLOURS[0]}">${bars.join('')}</g>`
}

function drawHeatMap({ cells, rows, columns, firstRow = 1, firstColumn = 1 }: Of<'heatmap'>): string {
  const right = RIGHT - 56
  const range = rangeOf(cells.flat())
  const level = scaleLinear(range, [0, HEAT_LEVELS - 1])
  const shapes = Array<string>(HEAT_LEVELS).fill('')
  cells.forEach((row, i) =>
    row.forEach((value, j) => value !== null && (shapes[Math.round(level(value))] += `M${j} ${i}h1v1h-1z`)),
  )
  const colour = (index: number): string => interpolateViridis(index / (HEAT_LEVELS - 1))
  const stretch = `scale(${(right - LEFT) / (cells[0]?.length ?? 1)} ${(BOTTOM - TOP) / cells.length})`
  const stops = shapes.map(
    (_, index) => `<stop offset="${short(index / (HEAT_LEVELS - 1))}" stop-color="${colour(index)}"/>`,
  )
  return [
    `<g transform="translate(${LEFT} ${TOP}) ${stretch}" shape-rendering="crispEdges">`,
    ...shapes.map((shape, index) => shape && `<path d="${shape}" fill="${colour(index)}"/>`),
    `</g><linearGradient id="key" x2="0" y1="1" y2="0">${stops.join('')}</linearGradient>`,
    `<rect x="${right + 10}" y="${TOP}" width="10" height="${BOTTOM - TOP}" fill="url(#key)"/>`,
    ...ticksOf(scaleLinear(range, [BOTTOM, TOP])).map(([y, text]) => label(right + 25, y + 4, 'start', text)),
    // The first row is at the top, as a matrix prints.
    axes(
      ticksOf(scaleLinear([firstColumn - 0.5, firstColumn + columns - 0.5], [LEFT, right]), true),
      ticksOf(scaleLinear([firstRow - 0.5, firstRow + rows - 0.5], [TOP, BOTTOM]), true),
      false,
    ),
  ].join('')
}

export function drawPlot(name: string, plot: QuickPlot): string {
  const body =
    plot.kind === 'line' ? drawLines(plot) : plot.kind === 'histogram' ? drawHistogram(plot) : drawHeatMap(plot)
  const isPart = plot.kind === 'line' && plot.allLines > plot.lines.length
  const title = isPart ? `${name} (${plot.lines.length} of ${plot.allLines} columns)` : name
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" ` +
    `font-family="sans-serif" font-size="12" fill="#555263"><rect width="100%" height="100%" fill="#fff"/>` +
    `${label(LEFT, 24, 'start', title, 'font-size="14" font-weight="bold" fill="#211f2b"')}${body}</svg>`
  )
}
