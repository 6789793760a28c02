import { join } from 'node:path'
import * as z from 'zod/mini'
import { Sequence } from '@common/platform/async'
import { Emitter } from '@common/platform/emitter'
import { logged } from '../log/log'
import { workspaceFolder } from './home'
import type { Notices } from './notices'
import { StoredFile } from './stored-file'

const FORMAT = { version: 1, schema: z.object({ trusted: z.boolean() }) }
const STATE_MARK = { version: 1, schema: z.object({ awaitsTrust: z.optional(z.boolean()) }) }

/** The folders whose code the user has let run. That is stored outside them. A window with no folder needs none. */
export class Trust {
  readonly granted = new Emitter<string>()
  private readonly known = new Set<string>()
  private readonly writes = new Sequence()

  constructor(
    private readonly home: string,
    private readonly notices: Notices,
  ) {}

  async isTrusted(folder: string | null): Promise<boolean> {
    if (folder === null || this.known.has(folder)) return true
    const state = new StoredFile(join(workspaceFolder(this.home, folder), 'state.json'), STATE_MARK, this.notices)
    const [own, layout] = await Promise.all([
      this.fileOf(folder).peek().catch(logged('reading a folder’s trust')),
      state.peek().catch(logged('reading a folder’s state')),
    ])
    // A layout with no mark is from a release that trusted every folder that it opened.
    if (own?.trusted || (layout && !layout.awaitsTrust)) this.remember(folder)
    return this.known.has(folder)
  }

  /** The user has made the folder, run something in it, typed at its prompt, or said so. */
  grant(folder: string | null): void {
    if (folder === null || this.known.has(folder)) return
    this.writes.add(() => this.fileOf(folder).write({ trusted: true })).catch(logged('storing a folder’s trust'))
    this.remember(folder)
  }

  settled(): Promise<void> {
    return this.writes.settled()
  }

  private remember(folder: string): void {
    if (this.known.has(folder)) return
    this.known.add(folder)
    this.granted.emit(folder)
  }

  private fileOf(folder: string): StoredFile<{ trusted: boolean }> {
    return new StoredFile(join(workspaceFolder(this.home, folder), 'trust.json'), FORMAT, this.notices)
  }
}
