// A busy Julia reads no messages. So the flags that its probes test are in a file that it maps, and Trefoil raises them there.
import { mkdtempSync, writeFileSync } from 'node:fs'
import { open, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { TrefoilError } from '@common/platform/errors'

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
  async raiseAll(repl: number): Promise<void> {
    const file = await open(this.pathFor(repl), 'r+')
    try {
      const { size } = await file.stat()
      if (size === 0)
        throw new TrefoilError(
          'failed',
          'This code cannot be paused. It needs a breakpoint or Stop on Errors before it starts, and a Julia on this machine.',
        )
      await file.write(Buffer.alloc(size, 1), 0, size, 0)
    } finally {
      await file.close()
    }
  }

  async dispose(): Promise<void> {
    if (this.folder) await rm(this.folder, { recursive: true, force: true })
  }
}
