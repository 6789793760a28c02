import { join } from 'node:path'
import * as z from 'zod/mini'
import { DEFAULT_SETTINGS, settingsSchema, type Settings } from '@common/contract/settings'
import { Sequence } from '@common/platform/async'
import { Emitter } from '@common/platform/emitter'
import type { Notices } from './notices'
import { StoredFile } from './stored-file'

// Loose, so that one wrong value or a key from another release costs nothing else.
const FORMAT = { version: 1, schema: z.record(z.string(), z.unknown()) }

const invalidKeys = (stored: Record<string, unknown>): string[] =>
  Object.entries(settingsSchema.shape)
    .filter(([key, schema]) => key in stored && !schema.safeParse(stored[key]).success)
    .map(([key]) => key)

export class SettingsStore {
  readonly changed = new Emitter<Settings>()
  current = DEFAULT_SETTINGS
  private readonly file: StoredFile<Record<string, unknown>>
  private readonly updates = new Sequence()

  constructor(
    home: string,
    private readonly notices: Notices,
  ) {
    this.file = new StoredFile(join(home, 'settings.json'), FORMAT, notices)
  }

  async load(): Promise<this> {
    for (const key of this.adopt((await this.file.read()) ?? {})) {
      this.notices.add(`The value of “${key}” in ${this.file.path} is not valid, so its default is used.`)
    }
    return this
  }

  update(patch: Partial<Settings>): Promise<void> {
    return this.updates.add(async () => {
      // Read again, so that edits made by hand since start-up are kept.
      const before = (await this.file.read()) ?? {}
      const replaced = invalidKeys(before).find((key) => key in patch)
      if (replaced) await this.file.keepCopy(`The value of “${replaced}” was not valid`)
      const stored = { ...before, ...patch }
      await this.file.write(stored)
      this.adopt(stored)
      this.changed.emit(this.current)
    })
  }

  /** Takes the valid values, and returns the keys of the others. */
  private adopt(stored: Record<string, unknown>): string[] {
    const invalid = invalidKeys(stored)
    const valid = Object.entries(stored).filter(([key]) => key in DEFAULT_SETTINGS && !invalid.includes(key))
    this.current = { ...DEFAULT_SETTINGS, ...Object.fromEntries(valid) }
    return invalid
  }
}
