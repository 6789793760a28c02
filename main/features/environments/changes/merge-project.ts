import { isDeepStrictEqual } from 'node:util'
import type { ProjectEdit } from '@common/features/environments/contract'
import type { Project } from '@common/julia/project-files'
import { hasFeatureOf } from '@common/julia/versions'

/**
 * What Pkg meant to change in the project file. Its own rewrite drops comments, and older Pkg also
 * drops entries that it has no use for, so only these edits are carried over.
 */
export function intendedEdits(before: Project, after: Project, julia: string | null): ProjectEdit[] {
  const removed = Object.keys(before.deps).filter((name) => !(name in after.deps) && !(name in before.weakdeps))
  const gone = removed.filter((name) => !(name in before.extras))
  const mayRemove = {
    deps: (name: string) => removed.includes(name),
    compat: (name: string) => gone.includes(name),
    sources: (name: string) => gone.includes(name) || (name in after.deps && hasFeatureOf(julia, '1.11')),
    weakdeps: (name: string) => name in after.deps && !(name in before.deps),
  }
  const edits: ProjectEdit[] = []
  for (const table of ['deps', 'weakdeps', 'compat', 'sources'] as const) {
    for (const key of new Set([...Object.keys(before[table]), ...Object.keys(after[table])])) {
      // Older Pkg keeps the source of a package that it removes.
      const value = table === 'sources' && gone.includes(key) ? undefined : after[table][key]
      if (value === undefined ? mayRemove[table](key) : !isDeepStrictEqual(value, before[table][key])) {
        edits.push({ table, key, value: (value ?? null) as ProjectEdit['value'] })
      }
    }
  }
  for (const [key, names] of Object.entries(before.targets)) {
    if (names.some((name) => gone.includes(name)))
      edits.push({ table: 'targets', key, value: names.filter((name) => !gone.includes(name)) })
  }
  return edits
}
