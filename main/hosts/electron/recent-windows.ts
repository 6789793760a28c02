import { join } from 'node:path'
import * as z from 'zod/mini'
import { projectAddress } from '@common/platform/contract/define'
import { Emitter } from '@common/platform/emitter'
import { logged } from '@main/platform/log/log'
import type { Notices } from '@main/platform/storage/notices'
import { StoredFile } from '@main/platform/storage/stored-file'

const placement = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() })
const record = z.object({ folder: z.nullable(projectAddress), placement: z.optional(placement) })
const FORMAT = { version: 1, schema: z.object({ open: z.array(record), recent: z.array(record) }) }
const MAX_RECENT = 20

export type Placement = z.infer<typeof placement>
export type WindowRecord = z.infer<typeof record>

/** Which windows are open and where, and which projects were opened lately. */
export class WindowHistory {
  readonly recentChanged = new Emitter()
  open: WindowRecord[] = []
  private recent: WindowRecord[] = []
  private readonly file: StoredFile<z.infer<typeof FORMAT.schema>>

  constructor(home: string, notices: Notices) {
    this.file = new StoredFile(join(home, 'windows.json'), FORMAT, notices)
  }

  async load(): Promise<void> {
    Object.assign(this, await this.file.read())
  }

  get recentFolders(): string[] {
    return this.recent.flatMap(({ folder }) => folder ?? [])
  }

  placementOf(folder: string | null): Placement | undefined {
    return [...this.open, ...this.recent].find((known) => known.folder === folder)?.placement
  }

  setOpen(open: WindowRecord[]): void {
    this.open = open
    this.recent = this.recent.map((known) => open.find(({ folder }) => folder === known.folder) ?? known)
    this.save()
  }

  remember(folder: string): void {
    const entry = { folder, placement: this.placementOf(folder) }
    this.setRecent([entry, ...this.recent.filter((known) => known.folder !== folder)].slice(0, MAX_RECENT))
  }

  forget(folder: string): void {
    this.setRecent(this.recent.filter((known) => known.folder !== folder))
  }

  settled(): Promise<void> {
    return this.file.settled()
  }

  private setRecent(recent: WindowRecord[]): void {
    this.recent = recent
    this.save()
    this.recentChanged.emit()
  }

  private save(): void {
    this.file.write({ open: this.open, recent: this.recent }).catch(logged('storing the windows'))
  }
}
