// The registries installed in the depots: folders, and .tar.gz or .tar.zst archives behind a stub.
import { readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { decompress } from 'fzstd'
import { parse } from 'smol-toml'
import { Parser } from 'tar'
import type { Listed } from '@common/features/environments/search'
import { allows, compareVersions, parseRegistryRange } from '@common/julia/versions'
import { messageOf } from '@common/platform/errors'
import { tableOf, textOf, textsOf, type Table } from '@main/julia/project/toml-file'
import { namesIn } from '@main/platform/files/entries'

type Reader = (path: string) => Promise<string>

interface Registry {
  name: string
  /** Changes when the registry is updated. */
  signature: string
  packages: Map<string, { name: string; path: string }>
  read: Reader
}

async function archiveReader(archive: string): Promise<Reader> {
  const packed = await readFile(archive)
  const files = new Map<string, Buffer>()
  const parser = new Parser({
    filter: (path) => /(Registry|Versions|Compat)\.toml$/.test(path),
    onReadEntry(entry) {
      const chunks: Buffer[] = []
      // Copied, so that the unpacked archive can be freed.
      entry
        .on('data', (chunk) => chunks.push(chunk))
        .on('end', () => files.set(entry.path.replace(/^\.\//, ''), Buffer.concat(chunks)))
    },
  })
  const unpacked = archive.endsWith('.zst') ? Buffer.from(decompress(packed)) : gunzipSync(packed)
  await new Promise((resolve, reject) => parser.on('end', resolve).on('error', reject).end(unpacked))
  return (path) => Promise.resolve(files.get(path)?.toString() ?? '')
}

/** By where each lies. */
const opened = new Map<string, Registry>()

async function open(folder: string, entry: string): Promise<Registry> {
  const isStub = entry.endsWith('.toml')
  const place = join(folder, entry)
  const source = isStub
    ? join(folder, textOf(parse(await readFile(place, 'utf8')).path) ?? '')
    : join(place, 'Registry.toml')
  const { size, mtimeMs } = await stat(source)
  const signature = `${source} ${size} ${mtimeMs}`
  const known = opened.get(place)
  if (known?.signature === signature) return known

  const read: Reader = isStub
    ? await archiveReader(source)
    : (path) => readFile(join(place, path), 'utf8').catch(() => '')
  const index = parse((await read('Registry.toml')).replace(/^\ufeff/, ''))
  if (!('name' in index)) throw new Error('it has no Registry.toml')
  const packages = Object.entries(tableOf(index.packages)).map(
    ([uuid, info]) =>
      [uuid, { name: textOf(tableOf(info).name) ?? '', path: textOf(tableOf(info).path) ?? '' }] as const,
  )
  const registry = { name: textOf(index.name) ?? entry, signature, packages: new Map(packages), read }
  opened.set(place, registry)
  return registry
}

async function openAll(depots: string[]): Promise<{ registries: Registry[]; problems: string[] }> {
  const registries: Registry[] = []
  const problems: string[] = []
  for (const folder of depots.map((depot) => join(depot, 'registries'))) {
    const names = await namesIn(folder)
    // A stub beats a folder of the same name.
    for (const entry of names.filter(
      (name) => !/^\.|\.tar\.\w+$|^CACHEDIR/.test(name) && !names.includes(`${name}.toml`),
    )) {
      await open(folder, entry).then(
        (registry) => registries.push(registry),
        (error: unknown) =>
          problems.push(`The registry ${join(folder, entry)} could not be read: ${messageOf(error).split('\n')[0]}`),
      )
    }
  }
  return { registries, problems }
}

/** One of a package's files from each registry that has the package. */
async function tablesOf(registries: Registry[], uuid: string, file: string): Promise<Table[]> {
  const tables: Table[] = []
  for (const { packages, read } of registries) {
    const found = packages.get(uuid)
    if (found)
      tables.push(
        await read(`${found.path}/${file}`)
          .then(parse)
          .catch(() => ({})),
      )
  }
  return tables
}

async function versionsOf(registries: Registry[], uuid: string): Promise<string[]> {
  const entries = (await tablesOf(registries, uuid, 'Versions.toml')).flatMap((table) => Object.entries(table))
  return [...new Set(entries.filter(([, info]) => tableOf(info).yanked !== true).map(([version]) => version))].sort(
    (a, b) => compareVersions(b, a),
  )
}

/** What one version of a package asks of others, as a registry's ranges by name. */
async function compatOf(registries: Registry[], uuid: string, version: string): Promise<Record<string, string[]>> {
  const tables = [
    ...(await tablesOf(registries, uuid, 'Compat.toml')),
    ...(await tablesOf(registries, uuid, 'WeakCompat.toml')),
  ]
  const sections = tables
    .flatMap((table) => Object.entries(table))
    .filter(([range]) => allows([parseRegistryRange(range)], version))
  return Object.fromEntries(
    sections.flatMap(([, entries]) =>
      Object.entries(tableOf(entries)).map(([name, ranges]) => [name, textsOf(ranges)]),
    ),
  )
}

export interface Registered {
  newest?: string
  /** Of the installed version. */
  compat: Record<string, string[]>
  /** Of the newest version, where that is another. */
  newestCompat?: Record<string, string[]>
}

export const registryQueries = {
  async available(depots: string[]): Promise<{ packages: Listed[]; registries: string[]; problems: string[] }> {
    const { registries, problems } = await openAll(depots)
    const byUuid = new Map(
      registries
        .toReversed()
        .flatMap(({ name: registry, packages }) =>
          [...packages].map(([uuid, { name }]) => [uuid, { name, uuid, registry }] as const),
        ),
    )
    return {
      packages: [...byUuid.values()].filter(({ name }) => name !== 'julia'),
      registries: registries.map(({ name }) => name),
      problems,
    }
  },

  async versions(depots: string[], uuid: string): Promise<string[]> {
    return versionsOf((await openAll(depots)).registries, uuid)
  },

  async registered(depots: string[], packages: { uuid: string; version: string | null }[]): Promise<Registered[]> {
    const { registries } = await openAll(depots)
    const found: Registered[] = []
    for (const { uuid, version } of packages) {
      const [newest] = await versionsOf(registries, uuid)
      const newestCompat = newest && newest !== version ? await compatOf(registries, uuid, newest) : undefined
      found.push({ newest, newestCompat, compat: version ? await compatOf(registries, uuid, version) : {} })
    }
    return found
  },
}
