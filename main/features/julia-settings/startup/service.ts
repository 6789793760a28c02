import { readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { juliaSettingsFeature } from '@common/features/julia-settings'
import { startupEntries, withEntry } from '@common/features/julia-settings/startup-entries'
import type { Statement } from '@common/julia/syntax/blocks'
import { Sequence } from '@common/platform/async'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { launchOptions, planLaunch } from '@main/julia/command/plan'
import { outlineOf } from '@main/julia/helper/outline'
import type { ServiceContext } from '@main/julia/setup/context'
import { userStartupFile } from '@main/julia/setup/fingerprint'
import { isReadOnly, namesIn } from '@main/platform/files/entries'
import { explaining, unlessMissing } from '@main/platform/files/fs-errors'
import { writeSafely } from '@main/platform/files/safe-write'
import { decodeText, encodeLike } from '@main/platform/files/text-file'
import { nameFor, storedFolder } from '@main/platform/storage/home'
import type { Service } from '@main/platform/window/context'

const MAX_VERSIONS = 50

export function createStartupService({ app, folder }: ServiceContext): Service<'startup'> {
  const turns = new Sequence()
  /** Plain copies, named by their time in milliseconds. `v1` is the version of that layout. */
  const versionsOf = (path: string): string =>
    join(storedFolder(app.home, juliaSettingsFeature.stored.startupVersions), nameFor(path))
  const copyAt = (path: string, time: number): string => join(versionsOf(path), `${time}.jl`)
  const timesOf = async (path: string): Promise<number[]> =>
    (await namesIn(versionsOf(path)))
      .filter((name) => /^[1-9]\d*\.jl$/.test(name))
      .map((name) => parseInt(name))
      .sort((a, b) => b - a)

  async function outline(text: string): Promise<Statement[]> {
    const statements = await outlineOf(
      text,
      app.helpers.of(() => planLaunch(app, folder)),
    )
    const errorAt = statements.find((statement) => statement.errorAt !== undefined)?.errorAt
    if (errorAt === undefined) return statements
    throw new TrefoilError(
      'failed',
      `startup.jl has a syntax error on line ${text.slice(0, errorAt).split('\n').length}. Mend that first.`,
    )
  }

  async function pathInForce(): Promise<string> {
    const path = userStartupFile(await launchOptions(app, folder))
    if (path === null)
      throw new TrefoilError('not-found', 'There is no depot, so Julia has no place to look for a startup.jl.')
    return path
  }

  /** The file as it is now, which is kept as a version if that is news. */
  async function current(): Promise<{ path: string; bytes: Buffer | undefined }> {
    const path = await pathInForce()
    const bytes = await explaining('read', path, unlessMissing(readFile(path)))
    const [latest, ...older] = await timesOf(path)
    if (bytes && !(latest && bytes.equals(await readFile(copyAt(path, latest))))) {
      await writeSafely(copyAt(path, Math.max(Date.now(), (latest ?? 0) + 1)), bytes, 0o600)
      for (const time of older.slice(MAX_VERSIONS - 2)) await rm(copyAt(path, time))
    }
    return { path, bytes }
  }

  function rewrite(change: (path: string, bytes: Buffer) => Promise<Buffer>): Promise<string> {
    return turns.add(async () => {
      const { path, bytes } = await current()
      const changed = await change(path, bytes ?? Buffer.of())
      if (bytes?.equals(changed)) return path
      if (await isReadOnly(path)) throw new TrefoilError('failed', `${path} is read-only.`)
      // Working out the change may have had to start Julia.
      const now = await explaining('read', path, unlessMissing(readFile(path)))
      if (!isDeepStrictEqual(now, bytes))
        throw new TrefoilError('changed-on-disk', 'startup.jl has just been changed, so it was left alone. Try again.')
      await app.versions.keep(path, 'settings')
      await explaining('write', path, writeSafely(path, changed))
      return path
    })
  }

  return {
    methods: {
      read: () =>
        turns.add(async () => {
          const { path, bytes } = await current()
          const textOf = async (content: Buffer): Promise<string> => (await decodeText(path, content)).text
          const times = (await timesOf(path)).slice(bytes ? 1 : 0)
          const versions = await Promise.all(
            times.map(async (time) => ({
              time,
              text: await textOf(await readFile(copyAt(path, time))).catch(messageOf),
            })),
          )
          const file = { path, exists: bytes !== undefined, versions }
          try {
            const text = await textOf(bytes ?? Buffer.of())
            return { ...file, entries: startupEntries(text, await outline(text)), problem: null }
          } catch (error) {
            return { ...file, entries: [], problem: messageOf(error) }
          }
        }),
      create: () => rewrite((_, bytes) => Promise.resolve(bytes)),
      async change(change) {
        await rewrite(async (path, bytes) => {
          const { text, format } = await decodeText(path, bytes)
          const edited = await withEntry(text, change, outline)
          await outline(edited)
          return encodeLike(bytes, edited, format)
        })
      },
      async restore(time) {
        // Read first, since keeping the present version may push the oldest out.
        const path = await pathInForce()
        const earlier = await explaining('read the earlier version of', path, readFile(copyAt(path, time)))
        await rewrite(() => Promise.resolve(earlier))
      },
    },
  }
}
