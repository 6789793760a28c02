// New projects, from assets/templates.
import { randomUUID } from 'node:crypto'
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { nameProblem } from '@common/features/authoring/projects'
import type { NewProject } from '@common/features/authoring/projects-contract'
import { hasFeatureOf, minorOf } from '@common/julia/versions'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { Repository } from '@main/features/git'
import { expandedFrom } from '@main/julia/command/plan'
import { namesIn } from '@main/platform/files/entries'
import { explaining } from '@main/platform/files/fs-errors'
import { Git } from '@main/platform/processes/git'

/** The long-term release, which the workflow tests. */
const OLDEST_JULIA = '1.10'

export async function emptyFolder(parent: string, name: string): Promise<{ folder: string; isNew: boolean }> {
  const problem = nameProblem(name, false)
  if (problem) throw new TrefoilError('failed', problem)
  const folder = join(expandedFrom(null, parent), name)
  if ((await namesIn(folder)).length > 0)
    throw new TrefoilError('exists', `${folder} already exists, and is not empty.`)
  return { folder, isNew: (await explaining('create', folder, mkdir(folder, { recursive: true }))) !== undefined }
}

/** Returns what it could not do. */
async function startRepository(folder: string): Promise<string | undefined> {
  try {
    const git = await Git.in(folder)
    if (await Repository.around(git)) return 'It lies inside a git repository, so it has none of its own.'
    await git.act(['init'])
    await git.act(['add', '--all'])
    const isKnown = await git.act(['config', 'user.email']).then(Boolean, () => false)
    if (!isKnown)
      return 'Its files are staged but not committed, since git does not know your name and email address yet.'
    await git.act(['commit', '--message=Start the project'])
    return undefined
  } catch (error) {
    return `Its git repository could not be made. ${messageOf(error)}`
  }
}

export async function createProject(
  resources: string,
  wanted: NewProject,
  julia: string | null,
): Promise<{ folder: string; notice?: string }> {
  const { kind, name, author, licence } = wanted
  const problem = nameProblem(name, kind === 'package')
  if (problem) throw new TrefoilError('failed', problem)
  const values: Record<string, string> = {
    name,
    uuid: randomUUID(),
    authors: JSON.stringify(author ? [author] : []),
    holder: author.replace(/\s*<.*>$/, '') || `The ${name} authors`,
    year: String(new Date().getFullYear()),
    julia: julia === null || hasFeatureOf(julia, OLDEST_JULIA) ? OLDEST_JULIA : minorOf(julia),
  }
  const filled = (text: string): string => text.replace(/\{\{(\w+)\}\}/g, (whole, key: string) => values[key] ?? whole)
  const templates = join(resources, 'assets', 'templates')
  // Packaging and git treat files that are named for them specially, so the templates are not.
  const files = (await readdir(join(templates, kind), { recursive: true }))
    .filter((each) => each.endsWith('.in'))
    .map((each) => ({ from: join(kind, each), to: filled(each.replace(/^dot-/, '.').replace(/\.in$/, '')) }))
  if (kind === 'package' && licence !== 'none') files.push({ from: join('licences', `${licence}.in`), to: 'LICENSE' })

  const { folder } = await emptyFolder(wanted.parent, name)
  for (const { from, to } of files) {
    await mkdir(dirname(join(folder, to)), { recursive: true })
    await explaining(
      'create',
      to,
      writeFile(join(folder, to), filled(await readFile(join(templates, from), 'utf8')), { flag: 'wx' }),
    )
  }
  return { folder, notice: wanted.withGit ? await startRepository(folder) : undefined }
}
