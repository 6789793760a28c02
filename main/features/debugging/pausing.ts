// A busy Julia reads no messages. So the flags that its probes test are in a file that it maps, and Trefoil raises them there.
import { mkdtempSync, writeFileSync } from 'node:fs'
import { open, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { TrefoilError } from '@common/platform/errors'
import type { ComputeNode } from '@main/julia/session/compute-node'

const RAISE_ALL = String.raw`test -s "$1" || exit 0
size=$(wc -c < "$1")
tr '\0' '\1' < /dev/zero | head -c $size 1<> "$1" && echo raised`

async function raiseHere(path: string): Promise<boolean> {
  const file = await open(path, 'r+')
  try {
    const { size } = await file.stat()
    await file.write(Buffer.alloc(size, 1), 0, size, 0)
    return size > 0
  } finally {
    await file.close()
  }
}

export class FlagFiles {
  private folder: string | undefined
  private readonly files = new Map<number, string>()

  /** Julia gives it its size when it loads the debugger. */
  pathFor(repl: number): string {
    this.folder ??= mkdtempSync(join(tmpdir(), 'trefoil-flags-'))
    const path = join(this.folder, String(repl))
    if (!this.files.has(repl)) writeFileSync(path, '', { mode: 0o600 })
    this.files.set(repl, path)
    return path
  }

  /** The first byte asks for a pause, and each other one is a probe's. */
  async raiseAll(repl: number, node: ComputeNode | undefined): Promise<void> {
    if (process.platform === 'win32')
      throw new TrefoilError('failed', 'Pause needs Linux or macOS. Interrupt Julia instead.')
    const path = this.pathFor(repl)
    const isRaised = node
      ? (await node.run(['/bin/sh', '-c', RAISE_ALL, 'trefoil', path])) !== ''
      : await raiseHere(path)
    if (!isRaised)
      throw new TrefoilError(
        'failed',
        'This code cannot be paused. It needs a breakpoint or Stop on Errors before it starts.',
      )
  }

  async dispose(): Promise<void> {
    if (this.folder) await rm(this.folder, { recursive: true, force: true })
  }
}
