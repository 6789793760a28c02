import { copyFile, readFile, rename, rm, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import type * as z from 'zod/mini'
import { Sequence } from '@common/async'
import { messageOf } from '@common/errors'
import { decodeBytes } from '../files/codec'
import { detectEncoding } from '../files/detect-encoding'
import { explaining, unlessMissing } from '../files/fs-errors'
import { writeSafely } from '../files/safe-write'
import type { Notices } from './notices'

export interface StoredFormat<Value> {
  version: number
  schema: z.ZodMiniType<Value>
  /** Of a new file. By default only the user can read it. */
  mode?: number
}

/** A versioned JSON file in Trefoil's home. One that cannot be used is kept aside, never overwritten. */
export class StoredFile<Value extends object> {
  private readonly turns = new Sequence()

  constructor(
    readonly path: string,
    private readonly format: StoredFormat<Value>,
    private readonly notices: Notices,
  ) {}

  read(): Promise<Value | undefined> {
    return this.turns.add(async () => {
      try {
        return await this.peek()
      } catch (error) {
        await this.keepAside(messageOf(error))
        return undefined
      }
    })
  }

  /** Throws on a file that cannot be used, and leaves it where it is. */
  async peek(): Promise<Value | undefined> {
    const stats = await unlessMissing(stat(this.path))
    if (stats && !stats.isFile()) throw new Error('it is not a regular file')
    return stats && this.parse(await readFile(this.path))
  }

  write(value: Value): Promise<void> {
    const bytes = Buffer.from(JSON.stringify({ version: this.format.version, ...value }, null, 2) + '\n')
    return this.turns.add(() =>
      explaining('write', this.path, writeSafely(this.path, bytes, this.format.mode ?? 0o600)),
    )
  }

  /** For a file that is usable but for a part, before that part is replaced. */
  keepCopy(cause: string): Promise<void> {
    return this.turns.add(async () => {
      const aside = this.asidePath()
      await explaining('copy', this.path, copyFile(this.path, aside))
      this.notices.add(`${cause}, so ${basename(this.path)} as it was is kept as ${aside}.`)
    })
  }

  remove(): Promise<void> {
    return this.turns.add(() => rm(this.path, { force: true }))
  }

  settled(): Promise<void> {
    return this.turns.settled()
  }

  private async parse(bytes: Buffer): Promise<Value> {
    // People edit these by hand, in editors that add a BOM or save UTF-16.
    const text = await decodeBytes(bytes, (await detectEncoding(bytes))?.encoding ?? 'utf-8')
    const json: unknown = JSON.parse(text.replace(/^\ufeff/, ''))
    if (typeof json !== 'object' || json === null || Array.isArray(json)) throw new Error('it is not a JSON object')
    const { version = 1, ...fields } = json as Record<string, unknown>
    if (typeof version !== 'number') throw new Error('“version” is not a number')
    if (version !== this.format.version)
      throw new Error(`it has format ${JSON.stringify(version)}, from a newer Trefoil`)
    const parsed = this.format.schema.safeParse(fields)
    if (!parsed.success) throw new Error(`“${parsed.error.issues[0]?.path.join('.')}” is not valid`)
    return parsed.data
  }

  private asidePath(): string {
    return `${this.path}.damaged-${Date.now()}`
  }

  private async keepAside(cause: string): Promise<void> {
    const aside = this.asidePath()
    const kept = await rename(this.path, aside).then(
      () => ` It was kept as ${aside}.`,
      () => '',
    )
    this.notices.add(`${basename(this.path)} could not be read: ${cause}.${kept}`)
  }
}
