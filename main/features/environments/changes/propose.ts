// Works out the files that an operation would leave, without touching the real ones.
import { readFile, writeFile } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, resolve } from 'node:path'
import type { Operation, PackageSpec, ProjectEdit } from '@common/features/environments/contract'
import type { Environment } from '@common/features/environments/model'
import type { Package } from '@common/julia/project-files'
import { TrefoilError } from '@common/platform/errors'
import type { Job } from '@main/julia/jobs/job'
import { projectFrom } from '@main/julia/project/formats'
import { readProject } from '@main/julia/project/locate'
import { parseTomlFile } from '@main/julia/project/toml-file'
import { isFolder } from '@main/platform/files/entries'
import { expandHome } from '@main/platform/files/expand-home'
import { decodeText, encodeLike } from '@main/platform/files/text-file'
import { seedManifest } from './afresh'
import { readFileSet, type FileSet } from './file-set'
import { intendedEdits } from './merge-project'
import { EnvironmentMirror } from './mirror'
import { editToml, withoutKeys } from './toml-edit'

export async function withProjectEdits(
  files: FileSet,
  { projectFile }: Environment,
  edits: ProjectEdit[],
): Promise<FileSet> {
  if (edits.length === 0) return files
  const bytes = files.get(projectFile) ?? Buffer.of()
  const { text, format, problem } = await parseTomlFile(projectFile, bytes)
  if (problem || text === undefined || !format) throw new TrefoilError('failed', `${problem?.message} Mend that first.`)
  return new Map(files).set(projectFile, await encodeLike(bytes, editToml(text, edits), format))
}

export async function convertedToUtf8(files: FileSet): Promise<FileSet> {
  const converted: FileSet = new Map()
  for (const [path, bytes] of files) {
    const { text, format } = await decodeText(path, bytes)
    converted.set(
      path,
      format.encoding === 'utf-8' && !format.bom
        ? bytes
        : await encodeLike(Buffer.of(), text, { ...format, encoding: 'utf-8', bom: false }),
    )
  }
  return converted
}

export function withVersionedManifest(files: FileSet, { manifestFile }: Environment, minor: string): FileSet {
  const bytes = files.get(manifestFile)
  const copy = join(
    dirname(manifestFile),
    `${basename(manifestFile).startsWith('Julia') ? 'Julia' : ''}Manifest-v${minor}.toml`,
  )
  if (!bytes)
    throw new TrefoilError('not-found', 'There is no manifest to copy yet. Instantiate the environment first.')
  if (files.has(copy)) throw new TrefoilError('exists', `${basename(copy)} already exists.`)
  return new Map(files).set(copy, bytes)
}

async function checkedSpec(spec: PackageSpec, folder: string): Promise<PackageSpec> {
  if (spec.path === undefined) return spec
  const path = expandHome(spec.path)
  if (!(await isFolder(resolve(folder, path))))
    throw new TrefoilError('not-found', `There is no folder ${resolve(folder, path)}.`)
  return { ...spec, path }
}

/** A scratch copy of the environment with these files, in which `specs` can be found too. */
export async function mirrorOf(
  files: FileSet,
  environment: Environment,
  specs: PackageSpec[],
  job: Job,
): Promise<EnvironmentMirror> {
  const { folder, projectFile, manifestFile, workspaceRoot, project, packages } = environment
  const texts = new Map<string, string>([[projectFile, '']])
  for (const [path, bytes] of [...(await readFileSet(workspaceRoot ? [workspaceRoot] : [])), ...files])
    texts.set(path, (await decodeText(path, bytes)).text)
  const named = [...specs, ...Object.values(project.sources)].flatMap(({ path }) => (path ? resolve(folder, path) : []))
  const developed = packages.flatMap((each) => (each.path && each.folder) || [])
  const mirror = new EnvironmentMirror(join(job.scratch, 'copy'))
  // A full path would lead Pkg out of the copy, to the real manifest.
  const owner = workspaceRoot ?? projectFile
  const ownerText = texts.get(owner) ?? ''
  if (isAbsolute((await readProject(owner)).manifest ?? '')) {
    const key = `manifest = ${JSON.stringify(mirror.pathOf(manifestFile))}`
    texts.set(owner, `${key}\n${withoutKeys(ownerText, ['manifest'])}`)
  }
  await mirror.build(
    texts,
    [...new Set([projectFile, manifestFile, workspaceRoot ?? projectFile].map(dirname))],
    [...named, ...developed],
    manifestFile,
  )
  job.tidy = (text) => text.replaceAll(mirror.pathOf(''), '')
  return mirror
}

/** Has Pkg complete a manifest that holds only `choices`. */
async function completeSeed(
  mirror: EnvironmentMirror,
  { folder, projectFile }: Environment,
  choices: Package[],
  job: Job,
): Promise<void> {
  const indirect = choices.filter(({ direct }) => !direct)
  if (indirect.length > 0) {
    // Pkg begins by dropping what the project does not lead to, so for one round the project names them.
    const copy = mirror.pathOf(projectFile)
    const text = await readFile(copy, 'utf8')
    await writeFile(
      copy,
      editToml(
        text,
        indirect.map(({ name, uuid }) => ({ table: 'deps', key: name, value: uuid })),
      ),
    )
    await job.pkg(mirror.pathOf(folder), 'resolve')
    await writeFile(copy, text)
  }
  await job.pkg(mirror.pathOf(folder), 'resolve')
}

/** Has Pkg carry the operation out in a scratch copy. A manifest that is made afresh keeps `choices`. */
export async function resolvedByPkg(
  files: FileSet,
  environment: Environment,
  operation: Operation,
  job: Job,
  choices: Package[] = [],
): Promise<FileSet> {
  const { folder, projectFile, manifestFile, manifestFiles, hasManifest, project, julia } = environment
  const specs = await Promise.all(
    (operation.kind === 'packages' ? operation.specs : []).map((spec) => checkedSpec(spec, folder)),
  )
  const wholeVerb = operation.kind === 'resolve' && hasManifest ? 'resolve' : 'instantiate'
  const copied = new Map([...files].filter(([path]) => operation.kind !== 'recreate' || !manifestFiles.includes(path)))
  const developed = choices.flatMap(({ path }) => (path ? { path: resolve(dirname(manifestFile), path) } : []))
  const mirror = await mirrorOf(copied, environment, [...specs, ...developed], job)
  const untouched = await mirror.read(manifestFile)
  if (choices.length > 0) {
    await writeFile(mirror.pathOf(manifestFile), seedManifest(choices, julia), { flag: 'wx' })
    await completeSeed(mirror, environment, choices, job)
  } else {
    const verb = operation.kind === 'packages' ? operation.verb : wholeVerb
    await job.pkg(mirror.pathOf(folder), verb === 'remove' ? 'rm' : verb, specs)
  }

  const { table, problem } = await parseTomlFile(projectFile, Buffer.from((await mirror.read(projectFile)) ?? ''))
  if (problem) throw new TrefoilError('failed', `${problem.message} Mend that first.`)
  const rewritten = projectFrom(table)
  const after = new Map(await withProjectEdits(files, environment, intendedEdits(project, rewritten, julia)))
  // Made afresh, a manifest has the plain name whatever the old one had.
  const plain = ['Manifest.toml', 'JuliaManifest.toml'].map((name) => join(dirname(manifestFile), name))
  for (const path of [manifestFile, ...plain]) {
    const text = await mirror.read(path)
    if (text === undefined) continue
    const original = files.get(manifestFile)
    // Pkg writes the manifest; only the line ends that a checkout gave it are kept.
    if (text !== untouched)
      after.set(manifestFile, Buffer.from(original?.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text))
    break
  }
  return after
}
