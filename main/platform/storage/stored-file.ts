import { copyFile, readFile, rename, rm, stat } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type * as z from 'zod/mini'
import { Sequence } from '@common/platform/async'
import type { Stored } from '@common/platform/contract/declaration'
import { shortEncodingLabel } from '@common/platform/encodings'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { decodeBytes } from '../files/codec'
import { detectEncoding } from '../files/detect-encoding'
import { causeOf, errnoOf, explaining, unlessMissing, withRetries } from '../files/fs-errors'
import { writeSafely } from '../files/safe-write'
import { logError } from '../log/log'
import { editJsonText, parseJsonText } from './json-text'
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
  /** The text last read, where it has comments or the like that a write must keep. */
  private edited: string | undefined
  /** Why the disk would not give the file. It may be whole, so nothing replaces it until it has been read. */
  private withheld: string | undefined

  constructor(
    readonly path: string,
    private readonly format: StoredFormat<Value>,
    private readonly notices: Notices,
  ) {}

  /** One that a feature has declared. */
  static in<Value extends object>(
    folder: string,
    format: StoredFormat<Value> & Stored,
    notices: Notices,
  ): StoredFile<Value> {
    return new StoredFile(join(folder, format.name), format, notices)
  }

  read(): Promise<Value | undefined> {
    return this.turns.add(async () => {
      this.withheld = this.edited = undefined
      try {
        return await this.peek()
      } catch (error) {
        logError(`reading ${this.path}`, error)
        if (!errnoOf(error)) return void (await this.keepAside(messageOf(error)))
        this.withheld = causeOf(error)
        this.notices.add(`${this.path} could not be read: ${this.withheld}. It is left as it is.`)
        return undefined
      }
    })
  }

  /** Throws on a file that cannot be used, and leaves it where it is. */
  async peek(): Promise<Value | undefined> {
    const bytes = await withRetries(async () => {
      const stats = await unlessMissing(stat(this.path))
      if (stats && !stats.isFile()) throw new Error('it is not a regular file')
      return stats && readFile(this.path)
    })
    return bytes && this.parse(bytes)
  }

  write(value: Value): Promise<void> {
    const plain = JSON.stringify({ version: this.format.version, ...value }, null, 2) + '\n'
    return this.turns.add(async () => {
      this.refuseIfWithheld()
      const bytes = Buffer.from(await this.withComments(plain))
      await explaining('write', this.path, writeSafely(this.path, bytes, this.format.mode ?? 0o600))
    })
  }

  /** For a file that is usable but for a part, before that part is replaced. */
  keepCopy(cause: string): Promise<void> {
    return this.turns.add(() => this.copyAside(cause))
  }

  remove(): Promise<void> {
    return this.turns.add(() => (this.refuseIfWithheld(), rm(this.path, { force: true })))
  }

  settled(): Promise<void> {
    return this.turns.settled()
  }

  private refuseIfWithheld(): void {
    if (this.withheld === undefined) return
    const message = `${basename(this.path)} could not be read earlier (${this.withheld}), so it is not replaced.`
    throw new TrefoilError('failed', message)
  }

  private async withComments(plain: string): Promise<string> {
    if (this.edited === undefined) return plain
    this.edited = await editJsonText(this.edited, JSON.parse(plain))
    if (this.edited === undefined) await this.copyAside('Its comments could not stay in place')
    return this.edited ?? plain
  }

  private async parse(bytes: Buffer): Promise<Value> {
    const { encoding = 'utf-8', guessed } = (await detectEncoding(bytes)) ?? {}
    const text = (await decodeBytes(bytes, encoding)).replace(/^\ufeff/, '')
    const { value: json, isPlain } = await parseJsonText(text)
    if (guessed)
      this.notices.add(
        `${this.path} is not clean UTF-8, and was read as ${shortEncodingLabel(encoding)}. If a name in it comes out wrong, save it as UTF-8.`,
      )
    if (typeof json !== 'object' || json === null || Array.isArray(json)) throw new Error('it is not a JSON object')
    const { version = 1, ...fields } = json as Record<string, unknown>
    if (typeof version !== 'number') throw new Error('“version” is not a number')
    if (version !== this.format.version)
      throw new Error(`it has format ${JSON.stringify(version)}, from a newer Trefoil`)
    const parsed = this.format.schema.safeParse(fields)
    if (!parsed.success) throw new Error(`“${parsed.error.issues[0]?.path.join('.')}” is not valid`)
    this.edited = isPlain ? undefined : text
    return parsed.data
  }

  private asidePath(): string {
    return `${this.path}.damaged-${Date.now()}`
  }

  private async copyAside(cause: string): Promise<void> {
    const aside = this.asidePath()
    await explaining('copy', this.path, copyFile(this.path, aside))
    this.notices.add(`${cause}, so ${basename(this.path)} as it was is kept as ${aside}.`)
  }

  private async keepAside(cause: string): Promise<void> {
    const aside = this.asidePath()
    const kept = await rename(this.path, aside).then(
      () => ` It was kept as ${aside}.`,
      (error: unknown) => ((this.withheld = cause), logError(`moving ${this.path} aside`, error), ''),
    )
    this.notices.add(`${basename(this.path)} could not be read: ${cause}.${kept}`)
  }
}
