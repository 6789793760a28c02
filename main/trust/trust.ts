import { join } from 'node:path'
import * as z from 'zod/mini'
import { Emitter } from '@common/emitter'
import { logged } from '../log/log'
import { workspaceFolder } from '../storage/home'
import type { Notices } from '../storage/notices'
import { StoredFile } from '../storage/stored-file'

const FORMAT = { version: 1, schema: z.object({ trusted: z.boolean() }) }
const STATE_MARK = { version: 1, schema: z.object({ awaitsTrust: z.optional(z.boolean()) }) }

/** Whether the user has let a folder's code run. It is stored outside the folder. */
export class Trust {
  readonly granted = new Emitter()
  private readonly file: StoredFile<{ trusted: boolean }>
  private readonly state: StoredFile<{ awaitsTrust?: boolean }>
  private isKnown: boolean

  constructor({ home, notices }: { home: string; notices: Notices }, folder: string | null) {
    this.file = new StoredFile(join(workspaceFolder(home, folder), 'trust.json'), FORMAT, notices)
    this.state = new StoredFile(join(workspaceFolder(home, folder), 'state.json'), STATE_MARK, notices)
    this.isKnown = folder === null
  }

  async isTrusted(): Promise<boolean> {
    if (this.isKnown) return true
    const [own, state] = await Promise.all([
      this.file.peek().catch(logged('reading a folder’s trust')),
      this.state.peek().catch(logged('reading a folder’s state')),
    ])
    // A layout with no mark is from a release that trusted every folder that it opened.
    if (own?.trusted || (state && !state.awaitsTrust)) this.isKnown = true
    return this.isKnown
  }

  /** The user has run something in the folder, typed at its prompt, or said so. */
  grant(): void {
    if (this.isKnown) return
    this.isKnown = true
    this.file.write({ trusted: true }).catch(logged('storing a folder’s trust'))
    this.granted.emit()
  }

  settled(): Promise<void> {
    return this.file.settled()
  }
}
