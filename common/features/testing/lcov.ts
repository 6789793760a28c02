import type { FileCoverage } from './model'

/** Adds the counts of an LCOV text to `counts`, by file and line. Records that are cut short are passed over. */
export function addLcov(text: string, counts: Map<string, Map<number, number>>): void {
  let lines: Map<number, number> | undefined
  for (const record of text.split(/\r?\n/)) {
    const [, line, count] = /^DA:(\d{1,9}),(\d{1,20})(?!\d)/.exec(record) ?? []
    if (line) lines?.set(Number(line), (lines.get(Number(line)) ?? 0) + Number(count))
    else if (record === 'end_of_record') lines = undefined
    else if (record.startsWith('SF:'))
      counts.set(record.slice(3), (lines = counts.get(record.slice(3)) ?? new Map<number, number>()))
  }
}

export const hitsIn = ({ lines }: Pick<FileCoverage, 'lines'>): number => lines.filter(([, count]) => count > 0).length

export const lcovOf = (files: FileCoverage[]): string =>
  files
    .flatMap((file) => [
      `SF:${file.path.replace(/[\r\n]/g, ' ')}`,
      ...file.lines.map(([line, count]) => `DA:${line},${count}`),
      `LH:${hitsIn(file)}`,
      `LF:${file.lines.length}`,
      'end_of_record',
    ])
    .map((record) => `${record}\n`)
    .join('')
