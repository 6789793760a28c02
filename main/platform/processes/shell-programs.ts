import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import type { IPty } from 'node-pty'

const readProc = (path: string): string => readFileSync(`/proc/${path}`, 'utf8').trim()

/** The names of the programs that a shell has started. Only Linux tells of those in the background. */
export function programsUnder(pty: IPty, shell: string): string[] {
  try {
    const children = readProc(`${pty.pid}/task/${pty.pid}/children`).split(' ').filter(Boolean)
    return [...new Set(children.map((pid) => readProc(`${pid}/comm`)))]
  } catch {
    // On Windows this is only the terminal's name.
    const foreground = process.platform === 'win32' ? shell : pty.process
    return [basename(foreground)].filter((name) => name && name !== basename(shell))
  }
}
