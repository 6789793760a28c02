// What people type to name packages, and the `pkg>` commands that say the same.
import { isUuid } from '@common/julia/project-files'
import type { Operation, PackageSpec } from './contract'

export const isPackageName = (name: string): boolean => /^[\p{L}_][\p{L}\p{N}_!]*$/u.test(name)

export const isUrl = (word: string): boolean => /^([a-z][\w+]+:\/\/|[\w.-]+@[\w.-]+:)/i.test(word)
const isPath = (word: string): boolean => /^(\.|~|[A-Za-z]:[\\/])/.test(word) || /^[^#]*[\\/]/.test(word)

function parseSpec(word: string): PackageSpec {
  const [, base = '', rev, subdirAfterRev] = /^([^#]*)(?:#([^:]*)(?::(.+))?)?$/s.exec(word) ?? []
  if (rev === '') throw new Error(`“${word}” needs a branch, tag or commit after the #.`)
  if (isUrl(base)) {
    const [, url = base, subdir = subdirAfterRev] = /^(.*\.(?:git|jl)):(.+)$/.exec(base) ?? []
    return { url, rev, subdir }
  }
  if (isPath(base)) return { path: base, rev, subdir: subdirAfterRev }
  const [, name = '', uuid, version] = /^([^=@]*?)(?:\.jl)?(?:=([^@]*))?(?:@v?(.*))?$/s.exec(base) ?? []
  if (!isPackageName(name)) throw new Error(`“${word}” is not a package's name, a URL or a path.`)
  if (uuid !== undefined && !isUuid(uuid)) throw new Error(`“${uuid}” is not a UUID.`)
  if (version !== undefined && !/^\d+(\.\d+){0,2}$/.test(version))
    throw new Error(`“${word}” needs a version such as 1, 1.2 or 1.2.3 after the @.`)
  if (version && rev) throw new Error(`“${word}” can have a version or a revision, but not both.`)
  return { name, uuid, version, rev }
}

/** Words are parted by spaces or commas, and quotes keep a path together. Throws on the first bad word. */
export function parseSpecs(text: string): PackageSpec[] {
  if ((text.match(/"/g)?.length ?? 0) % 2) throw new Error('A quote is not closed.')
  return (text.match(/(?:"[^"]*"|[^\s,"])+/g) ?? []).map((word) => parseSpec(word.replaceAll('"', '')))
}

const quoted = (word: string): string => (/[\s,;]/.test(word) ? `"${word}"` : word)

export function formatSpec({ name, uuid, url, path, version, rev, subdir }: PackageSpec): string {
  return (
    quoted(url ?? path ?? name ?? '') +
    (uuid ? `${name ? '=' : ''}${uuid}` : '') +
    (version ? `@${version}` : '') +
    (rev ? `#${quoted(rev)}` : '') +
    (subdir ? `:${quoted(subdir)}` : '')
  )
}

/** What an operation is called, and its equivalent at the `pkg>` prompt where it has one. */
export function describeOperation(operation: Operation): { title: string; command: string | null } {
  switch (operation.kind) {
    case 'packages': {
      const { verb, specs } = operation
      const byName = specs.map((spec) => formatSpec({ ...spec, uuid: spec.name ? undefined : spec.uuid }))
      // Only a registry can have two packages of a name that the environment does not tell apart.
      const names = verb === 'add' || verb === 'develop' ? specs.map(formatSpec) : byName
      const [title, command] = {
        add: ['Add', 'add'],
        develop: ['Develop', 'develop'],
        remove: ['Remove', 'rm'],
        update: ['Update', 'update'],
        pin: ['Pin', 'pin'],
        free: ['Free', 'free'],
        build: ['Build', 'build'],
      }[verb]
      return { title: `${title} ${byName.join(', ') || 'all packages'}`, command: [command, ...names].join(' ') }
    }
    case 'resolve':
      return { title: 'Resolve', command: 'resolve' }
    case 'recreate':
      return { title: 'Make the manifest afresh', command: 'instantiate  # after deleting the manifest' }
    case 'instantiate':
      return { title: 'Instantiate', command: 'instantiate' }
    case 'precompile':
      return { title: 'Precompile', command: 'precompile' }
    case 'add-registry':
      return { title: `Add the registry ${operation.registry}`, command: `registry add ${quoted(operation.registry)}` }
    case 'update-registries':
      return { title: 'Update registries', command: 'registry update' }
    case 'load-times':
      return { title: 'Measure load times', command: null }
    case 'edit': {
      const commands = operation.edits.map(({ table, key, value }) =>
        table === 'compat' && typeof value === 'string' ? `compat ${key} ${value}` : null,
      )
      return { title: operation.title, command: commands.includes(null) ? null : commands.join('; ') }
    }
    case 'convert':
      return { title: 'Convert to UTF-8', command: null }
    case 'version-manifest':
      return { title: `Make a manifest for Julia ${operation.minor}`, command: null }
    case 'restore':
      return { title: 'Restore', command: null }
  }
}
