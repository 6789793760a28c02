import { execFileSync } from 'node:child_process'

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
