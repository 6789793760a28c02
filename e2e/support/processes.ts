import { execFileSync, spawnSync } from 'node:child_process'

function processTable() {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=,stat=,comm='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .map(([pid, parent, kilobytes, state, name]) => ({
      pid: +pid,
      parent: +parent,
      kilobytes: +kilobytes,
      state,
      name,
    }))
}

export const isAlive = (pid: number) => processTable().some((row) => row.pid === pid && !row.state.startsWith('Z'))

export function descendantsOf(pid: number, table = processTable()): ReturnType<typeof processTable> {
  return table.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...descendantsOf(child.pid, table)])
}

export const juliasUnder = (pid: number) =>
  descendantsOf(pid)
    .filter(({ name }) => name.includes('julia'))
    .map((row) => row.pid)

const firstWith = (pids: number[], text: string) =>
  pids.find((each) => String(spawnSync('ps', ['-ww', '-o', 'args=', '-p', String(each)]).stdout).includes(text))

/** The process under `pid` whose command line holds `text`. */
export const processWith = (pid: number, text: string) =>
  firstWith(
    descendantsOf(pid).map((row) => row.pid),
    text,
  )

export const juliaWith = (pid: number, text: string) => firstWith(juliasUnder(pid), text)
