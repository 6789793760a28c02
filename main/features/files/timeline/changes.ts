// Changes to many files, each in one file: a gzip member for each step, holding a line of JSON.
import { appendFile, mkdir, readFile, rename, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { constants, gunzip, gzip } from 'node:zlib'
import * as z from 'zod/mini'
import { step as stepSchema, type Change, type Step } from '@common/features/files/timeline-contract'
import { TrefoilError } from '@common/platform/errors'
import { MAX_UNDOABLE_CHANGES, MAX_VERSION_BYTES } from '@common/platform/limits'
import { namesIn } from '@main/platform/files/entries'
import { explaining, unlessMissing } from '@main/platform/files/fs-errors'

const SUFFIX = '.jsonl.gz'
const entry = z.object({ version: z.literal(1), title: z.string(), step: stepSchema })

export class Changes {
  constructor(private readonly folder: string) {}

  async noteStep(id: string, title: string, step: Step): Promise<void> {
    const packed = await promisify(gzip)(`${JSON.stringify({ version: 1, title, step })}\n`, { level: 1 })
    const append = async (): Promise<void> => {
      await mkdir(this.folder, { recursive: true, mode: 0o700 })
      if (!(await unlessMissing(stat(this.pathOf(id))))) await this.makeRoom()
      await appendFile(this.pathOf(id), packed, { mode: 0o600 })
    }
    await explaining('keep the way back for', step.path, append())
  }

  async read(wanted?: string): Promise<Change | null> {
    const id = wanted ?? (await this.ids())[0]
    const packed = id === undefined ? undefined : await unlessMissing(readFile(this.pathOf(id)))
    if (id === undefined || !packed) return null
    try {
      // The last step may have been cut off as it was noted, and was then never taken.
      const text = (await promisify(gunzip)(packed, { finishFlush: constants.Z_SYNC_FLUSH })).toString()
      const entries = text
        .split('\n')
        .slice(0, -1)
        .map((line) => entry.parse(JSON.parse(line)))
      return { id, title: entries[0]?.title ?? '', time: parseInt(id), steps: entries.map(({ step }) => step) }
    } catch (error) {
      await rename(this.pathOf(id), `${this.pathOf(id)}.damaged`)
      const message =
        'The record of that change is damaged, or comes from a newer Trefoil. Each file’s Timeline still has its earlier versions.'
      throw new TrefoilError('failed', message, error)
    }
  }

  forget(id: string): Promise<void> {
    return rm(this.pathOf(id), { force: true })
  }

  private pathOf(id: string): string {
    return join(this.folder, id + SUFFIX)
  }

  /** The latest comes first. */
  private async ids(): Promise<string[]> {
    const names = (await namesIn(this.folder)).filter((name) => name.endsWith(SUFFIX))
    return names.map((name) => name.slice(0, -SUFFIX.length)).sort((a, b) => parseInt(b) - parseInt(a))
  }

  private async makeRoom(): Promise<void> {
    let bytes = 0
    for (const [index, id] of (await this.ids()).entries()) {
      bytes += (await stat(this.pathOf(id))).size
      if (index >= MAX_UNDOABLE_CHANGES - 1 || bytes > MAX_VERSION_BYTES) await this.forget(id)
    }
  }
}
