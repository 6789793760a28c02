import type { IBufferCellPosition, ILink, ILinkProvider, Terminal } from '@xterm/xterm'
import { findPathMentions } from '@common/julia/trace-links'
import type { api } from '@renderer/api'
import { openFile } from '@renderer/editor/documents'

export type TerminalService = Pick<typeof api.terminals, 'write' | 'resize' | 'acknowledge' | 'resolvePaths'>

/** How far around the hovered row a wrapped line is read, so that a huge line costs no more. */
const REACH_CELLS = 1100

/** The text of the wrapped line through a row, and the cell of each of its characters. */
function lineAround(terminal: Terminal, row: number): { text: string; cells: IBufferCellPosition[] } {
  const buffer = terminal.buffer.active
  const reach = Math.ceil(REACH_CELLS / terminal.cols)
  let first = row
  while (first > row - reach && buffer.getLine(first)?.isWrapped) first--
  let last = row
  while (last < row + reach && buffer.getLine(last + 1)?.isWrapped) last++

  let text = ''
  const cells: IBufferCellPosition[] = []
  const cell = buffer.getNullCell()
  for (let y = first; y <= last; y++) {
    const line = buffer.getLine(y)
    for (let x = 0; line && x < terminal.cols; x++) {
      line.getCell(x, cell)
      // A wide character leaves an empty cell after it, and one before it when it wraps.
      const isFiller = cell.getWidth() === 0 || (x === terminal.cols - 1 && cell.getChars() === '')
      text += isFiller ? '' : cell.getChars() || ' '
      while (cells.length < text.length) cells.push({ x: x + 1, y: y + 1 })
    }
  }
  return { text, cells }
}

async function linksOnRow(terminal: Terminal, service: TerminalService, id: number, y: number): Promise<ILink[]> {
  const { text, cells } = lineAround(terminal, y - 1)
  const links: ILink[] = []
  for (const { candidates, end: after, line, column } of findPathMentions(text)) {
    const end = cells[after - 1]
    if (!end || end.y < y) continue
    const paths = await service.resolvePaths({ id, paths: candidates.map(({ path }) => path) })
    const found = paths.findIndex((path) => path !== null)
    const path = paths[found]
    const from = candidates[found]?.start ?? -1
    const start = cells[from]
    if (!path || !start || start.y > y) continue
    links.push({
      range: { start, end },
      text: text.slice(from, after),
      activate: () => void openFile({ path, line, column }),
    })
  }
  return links
}

export function linkProvider(terminal: Terminal, service: TerminalService, id: number): ILinkProvider {
  return { provideLinks: (y, reply) => void linksOnRow(terminal, service, id, y).then(reply, () => reply(undefined)) }
}
