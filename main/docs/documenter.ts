// Finds Documenter for a project, and has it fix doctests in a copy.
import { cp, mkdir, readdir, symlink } from 'node:fs/promises'
import { join } from 'node:path'
import type { Missing } from '@common/contract/docs'
import type { FileChange } from '@common/file-change'
import { locate, MANIFEST_NAME, readProject } from '../environments/locate'
import { readEnvironment } from '../environments/read'
import { isFolder } from '../files/entries'
import { readTextFile } from '../files/text-file'
import { defaultEnvironment, namesIn, type JuliaLayout } from '../julia/layout'
import { nearestProject, projectFileIn } from '../julia/project'

export interface Documented {
  root: string
  /** docs/, whether or not it exists. */
  folder: string
  packageName: string
}

export async function documentedAt(start: string): Promise<Documented> {
  const root = (await nearestProject(start)) ?? start
  const { name, uuid } = await readProject((await locate(root, null)).projectFile)
  return { root, folder: join(root, 'docs'), packageName: (uuid && name) || '' }
}

/** Undefined if it can be loaded. The first environment that lists it is the one that Julia takes it from. */
export async function missingDocumenter(
  { root, folder }: Documented,
  layout: JuliaLayout,
): Promise<Missing | undefined> {
  const shared = await defaultEnvironment(layout)
  for (const environment of [folder, root, ...(shared ? [shared] : [])]) {
    const { packages, project } = await readEnvironment(environment, layout)
    if (!Object.hasOwn(project.deps, 'Documenter')) continue
    const isReady = packages.every(
      ({ installed, source, direct, name }) =>
        (installed && source !== 'unresolved') || (environment !== folder && direct && name !== 'Documenter'),
    )
    return isReady ? undefined : { missing: { environment, isListed: true } }
  }
  return { missing: { environment: (await projectFileIn(folder)) || !shared ? folder : shared, isListed: false } }
}

const COPIED = ['src', 'ext', join('docs', 'src')]

/** What Documenter may rewrite is copied, and the rest is linked. Dependencies come from the real manifest. */
export async function copyForFixing({ root }: Documented, copy: string): Promise<void> {
  for (const parent of ['', 'docs']) {
    await mkdir(join(copy, parent), { recursive: true })
    for (const name of (await namesIn(join(root, parent))).filter((each) => !MANIFEST_NAME.test(each))) {
      const [from, to] = [join(root, parent, name), join(copy, parent, name)]
      if (COPIED.includes(join(parent, name)) || /\.(toml|md|jl)$/.test(name))
        await cp(from, to, { recursive: true, dereference: true })
      // Windows may refuse a link to a file, which a doctest then does without.
      else if (join(parent, name) !== 'docs') await symlink(from, to, 'junction').catch(() => undefined)
    }
  }
}

export async function changesIn({ root }: Documented, copy: string): Promise<FileChange[]> {
  const changes: FileChange[] = []
  for (const part of COPIED) {
    const names = (await isFolder(join(copy, part))) ? await readdir(join(copy, part), { recursive: true }) : []
    for (const name of names.filter((each) => /\.(jl|md)$/.test(each)).sort()) {
      const read = (base: string): Promise<string | undefined> =>
        readTextFile(join(base, part, name)).then(
          ({ text }) => text,
          () => undefined,
        )
      const [before, after] = await Promise.all([read(root), read(copy)])
      if (before !== undefined && after !== undefined && before !== after)
        changes.push({ path: join(root, part, name), before, after })
    }
  }
  return changes
}
