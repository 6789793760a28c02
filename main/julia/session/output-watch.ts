import type { ReplInfo } from '@common/julia/contract/repl'
import { plainText } from '@main/platform/processes/plain-text'

const PASTE_MODE = '\x1b[?2004'
const MAX_STARTUP_OUTPUT = 200_000
/** Printed by bridge/src/boot.jl and bridge/src/repl/start.jl. */
const BRIDGE_FAILURE = "Trefoil's bridge could not start"
/** Enough to hold any of the phrases looked for, when one is cut in two. */
const TAIL_LENGTH = 120

/** Reads what it can from Julia's output alone, for the times when no bridge is there to say. */
export class OutputWatch {
  /** The line editor turns bracketed paste on just while it waits for input. */
  atPrompt = false
  sawPrompt = false
  bridgeFailed = false
  private beforePrompt = ''
  private tail = ''

  push(data: string): void {
    const recent = this.tail + data
    this.tail = recent.slice(-TAIL_LENGTH)
    if (!this.sawPrompt) this.beforePrompt = (this.beforePrompt + data).slice(-MAX_STARTUP_OUTPUT)
    this.bridgeFailed ||= recent.includes(BRIDGE_FAILURE)
    const on = recent.lastIndexOf(`${PASTE_MODE}h`)
    const off = recent.lastIndexOf(`${PASTE_MODE}l`)
    if (on !== off) this.atPrompt = on > off
    this.sawPrompt ||= on >= 0
  }

  /** The line of startup.jl that failed. Older Julia exits then; newer goes on to its prompt. */
  startupError(): ReplInfo['startupError'] {
    const output = plainText(this.beforePrompt)
    const message = /ERROR: (?:LoadError: )*(.{0,300})/.exec(output)?.[1]
    const [, path, line] = [...output.matchAll(/in expression starting at (.*startup\.jl):(\d+)/g)].at(-1) ?? []
    return path && message !== undefined ? { path, line: Number(line), message } : undefined
  }
}
