// What is wrong with an environment, and for each finding the step that mends it.
import type { Stats } from 'node:fs'
import { readlink } from 'node:fs/promises'
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import type { ProjectEdit } from '@common/features/environments/contract'
import { DependencyGraph } from '@common/features/environments/graph'
import type { Environment, Problem } from '@common/features/environments/model'
import { compatAllows, compatProblem, hasFeatureOf, minorOf, suggestCompat } from '@common/julia/versions'
import { shortEncodingLabel } from '@common/platform/encodings'
import { invalidKeys } from '@main/julia/project/formats'
import { fileProblem, lineOf, newerSyntaxProblems, type TomlFile } from '@main/julia/project/toml-file'
import { isFolder } from '@main/platform/files/entries'
import { identityAt } from '@main/platform/files/identity'
import { realLocation } from '@main/platform/files/real-location'
import { lackingArtifacts } from './artifacts'
import { doing, editing, finding, INSTANTIATE, listOf, namesOf, RECREATE, RESOLVE } from './findings'
import { loadingProblems } from './loading'

interface Files {
  projectToml?: TomlFile
  manifestToml?: TomlFile
  faults: string[]
  /** Entry files that have just been looked at, by path. */
  seen: Map<string, Stats>
}

const SEVERITIES = ['error', 'warning', 'info']

function* fileProblems(
  { projectFile, manifestFile, project, julia, manifestFormat }: Environment,
  { projectToml, manifestToml, faults }: Files,
): Generator<Problem> {
  for (const [file, toml] of [
    [projectFile, projectToml],
    [manifestFile, manifestToml],
  ] as const) {
    // A manifest is not merged by hand.
    if (toml?.problem)
      yield {
        ...toml.problem,
        ...(file === manifestFile && toml.problem.code === 'merge-conflict' && { fix: RECREATE }),
      }
    yield* newerSyntaxProblems(file, toml, julia)
    if (!toml?.format) continue
    const { encoding, bom } = toml.format
    const refusesMark = bom && !hasFeatureOf(julia, '1.6')
    if (encoding === 'utf-8' && !refusesMark) continue
    // Its ASCII reads the same, so Julia gets through it.
    const isCodePage = !encoding.startsWith('utf-')
    const form =
      encoding === 'utf-8'
        ? `starts with a byte-order mark, which Julia ${julia} refuses`
        : `is saved as ${shortEncodingLabel(encoding)}, ${isCodePage ? 'so Julia misreads all but its ASCII' : 'which Julia refuses'}`
    yield {
      ...finding(
        isCodePage ? 'warning' : 'error',
        'encoding',
        `${basename(file)} ${form}.`,
        doing('Convert to UTF-8', { kind: 'convert' }),
      ),
      file,
    }
  }
  for (const { table, key, expected } of invalidKeys(projectToml?.table ?? {})) {
    yield fileProblem(
      'invalid-project',
      projectFile,
      `${table ? `${key} in [${table}]` : key} must be ${expected}.`,
      lineOf(projectToml?.text, table, key),
    )
  }
  for (const name of hasFeatureOf(julia, '1.11') ? Object.keys(project.sources) : []) {
    if (name in project.deps || name in project.extras) continue
    const message = `${name} has a source, but is not in [deps] or [extras].`
    yield {
      ...fileProblem('invalid-project', projectFile, message, lineOf(projectToml?.text, 'sources', name)),
      fix: editing(`Drop the source of ${name}`, [{ table: 'sources', key: name, value: null }]),
    }
  }
  if (faults.length)
    yield finding('error', 'invalid-manifest', `${basename(manifestFile)} is damaged: ${faults[0]}.`, RECREATE)
  if (manifestFormat?.startsWith('2') && !hasFeatureOf(julia, '1.6.2')) {
    yield finding(
      'error',
      'manifest-format',
      `The manifest has format ${manifestFormat}, which Julia ${julia} cannot read.`,
      RECREATE,
    )
  }
}

function* manifestProblems(environment: Environment): Generator<Problem> {
  const { packages, project, hasManifest, manifestFiles, madeBy, julia, workspaceRoot } = environment
  const unresolved = packages.filter(({ source }) => source === 'unresolved')
  if (!hasManifest) {
    const others = manifestFiles.length
      ? ` for Julia ${julia ?? 'of an unknown version'} (only ${listOf(manifestFiles.map((file) => basename(file)))})`
      : ''
    if (unresolved.length)
      yield finding(
        'warning',
        'not-instantiated',
        `There is no manifest${others}, so no versions have been chosen yet.`,
        INSTANTIATE,
      )
    return
  }
  if (unresolved.length)
    yield finding(
      'error',
      'out-of-step',
      `The project lists ${namesOf(unresolved)}, but the manifest does not.`,
      RESOLVE,
    )
  // A workspace's manifest, or one in another folder, also holds what other projects need.
  const isOwn = dirname(resolve(environment.manifestFile)) === dirname(resolve(environment.projectFile))
  if (isOwn && workspaceRoot === null && project.members.length === 0) {
    const used = new DependencyGraph(packages).closure(
      packages.filter(({ direct, uuid }) => direct || uuid === project.uuid),
    )
    const unused = packages.filter((each) => !used.has(each))
    if (unused.length)
      yield finding(
        'warning',
        'out-of-step',
        `The manifest holds ${namesOf(unused)}, which nothing in the project needs.`,
        RESOLVE,
      )
  }
  const strayed = packages.filter(({ name, source, folder, url, rev }) => {
    const wanted = hasFeatureOf(julia, '1.11') && source !== 'unresolved' ? project.sources[name] : undefined
    if (wanted?.path !== undefined) return resolve(environment.folder, wanted.path) !== folder
    return (wanted?.url !== undefined && wanted.url !== url) || (wanted?.rev !== undefined && wanted.rev !== rev)
  })
  if (strayed.length)
    yield finding('warning', 'out-of-step', `The manifest does not follow [sources] for ${namesOf(strayed)}.`, RESOLVE)
  for (const [name, uuid] of Object.entries(project.deps)) {
    const other = packages.find((each) => each.uuid === uuid && each.name !== name)
    if (other)
      yield fileProblem(
        'out-of-step',
        environment.projectFile,
        `The project lists ${name}, but the manifest calls the package with that UUID ${other.name}.`,
      )
  }
  const unshipped = packages.filter(({ source, installed }) => source === 'stdlib' && !installed)
  if (unshipped.length) {
    const message = `The manifest gives no source for ${namesOf(unshipped)}, and Julia ${julia} has no such standard library.`
    yield finding('warning', 'source-missing', message, RECREATE)
  }
  const missing = packages.filter(({ installed, treeHash }) => !installed && treeHash)
  if (missing.length)
    yield finding(
      'warning',
      'not-instantiated',
      `${namesOf(missing)} ${missing.length > 1 ? 'are' : 'is'} not installed.`,
      INSTANTIATE,
    )
  if (madeBy && julia && minorOf(madeBy) !== minorOf(julia)) {
    const fix = hasFeatureOf(julia, '1.6.2') ? RESOLVE : RECREATE
    yield finding(
      'warning',
      'other-julia',
      `The manifest was made by Julia ${madeBy}, and this is Julia ${julia}.`,
      fix,
    )
  }
}

function* compatProblems(
  { project, packages, projectFile, julia }: Environment,
  text: string | undefined,
): Generator<Problem> {
  const { compat, deps, weakdeps, extras } = project
  const direct = new Map(packages.filter((each) => each.direct).map((each) => [each.name, each]))
  for (const [name, entry] of Object.entries(compat)) {
    const at = (code: string, message: string): Problem =>
      fileProblem(code, projectFile, message, lineOf(text, 'compat', name))
    const { version, source } = direct.get(name) ?? {}
    const invalid = compatProblem(entry)
    if (invalid) {
      yield at('compat-invalid', `The compat entry of ${name} is not valid. ${invalid}`)
    } else if (name === 'julia') {
      if (!julia || compatAllows(entry, julia)) continue
      // Pkg enforces it from 1.10.8.
      yield {
        ...at('compat-julia', `The project asks for Julia ${entry}, and this is Julia ${julia}.`),
        severity: hasFeatureOf(julia, '1.10.8') ? 'error' : 'warning',
      }
    } else if (!(name in deps || name in weakdeps || name in extras)) {
      yield {
        ...at('compat-unknown', `${name} has a compat entry, but is not a dependency.`),
        fix: editing(`Drop the compat entry of ${name}`, [{ table: 'compat', key: name, value: null }]),
      }
    } else if (version && source !== 'stdlib' && !compatAllows(entry, version)) {
      const fix = doing(`Move ${name} into Range`, { kind: 'packages', verb: 'update', specs: [{ name }] })
      yield {
        ...at(
          'compat-violated',
          `The manifest has ${name} ${version}, which its compat entry ${entry} does not allow.`,
        ),
        ...(source === 'registry' && { fix }),
      }
    }
  }
  const isPackage = project.uuid !== undefined
  const unbounded = [...direct.values()].flatMap(({ name, version, source }) =>
    source === 'registry' && version ? { name, version } : [],
  )
  const lacking = [...unbounded, ...(isPackage && julia ? [{ name: 'julia', version: julia }] : [])].filter(
    ({ name }) => !(name in compat),
  )
  if (lacking.length) {
    const edits = lacking.map(({ name, version }): ProjectEdit => ({
      table: 'compat',
      key: name,
      value: suggestCompat(version),
    }))
    const message = `No compat entry guards ${listOf(lacking.map(({ name }) => name))} against breaking releases.`
    yield finding(isPackage ? 'warning' : 'info', 'compat-missing', message, editing('Add Compat Entries', edits))
  }
}

async function* pathProblems(
  { packages, project, folder, projectFile, manifestFile, julia }: Environment,
  text: string | undefined,
): AsyncGenerator<Problem> {
  for (const { name, path, installed, direct, uuid } of packages) {
    if (path === undefined || uuid === project.uuid) continue
    // Pkg writes a relative path from the folder's real place, and `using` follows it from the link.
    const real = await realLocation(dirname(manifestFile))
    if (!installed && (await isFolder(resolve(real, path)))) {
      const message = `${name} is developed at ${path}, which Julia does not find through the link to this folder. Open ${real} instead.`
      yield finding('error', 'dev-path-missing', message)
    } else if (!installed) {
      const fix = doing('Use the Registered Version', { kind: 'packages', verb: 'free', specs: [{ name }] })
      yield finding('error', 'dev-path-missing', `${name} is developed at ${path}, which does not exist.`, fix)
    } else if (isAbsolute(path)) {
      const portable = relative(folder, path).split(sep).join('/')
      const isSameEitherWay =
        (await identityAt(resolve(await realLocation(folder), portable))) === (await identityAt(path))
      const fix =
        direct && isSameEitherWay
          ? doing('Make It Relative', {
              kind: 'packages',
              verb: 'develop',
              specs: [{ path: portable.startsWith('.') ? portable : `./${portable}` }],
            })
          : { label: 'Open Manifest', open: { path: manifestFile } }
      yield finding(
        'warning',
        'dev-path-absolute',
        `${name} is developed at the absolute path ${path}, which other machines will not have.`,
        fix,
      )
    }
  }
  for (const [name, { path }] of Object.entries(project.sources)) {
    const isReported = packages.some((each) => each.name === name && each.path !== undefined && !each.installed)
    if (path === undefined || isReported || (await isFolder(resolve(dirname(projectFile), path)))) continue
    yield fileProblem(
      'dev-path-missing',
      projectFile,
      `The source of ${name} is ${path}, which does not exist.`,
      lineOf(text, 'sources', name),
    )
  }
  const newer = [
    [Object.keys(project.sources), '[sources]', '1.11'],
    [project.members, '[workspace]', '1.12'],
  ] as const
  for (const [entries, table, since] of newer) {
    if (entries.length && !hasFeatureOf(julia, since))
      yield finding('info', 'needs-newer-julia', `Julia ${julia} ignores ${table}, which needs ${since}.`)
  }
}

export async function checkHealth(environment: Environment, files: Files, depots: string[]): Promise<Problem[]> {
  if (!environment.exists) {
    const target = await readlink(environment.projectFile).catch(() => null)
    return target === null
      ? [finding('info', 'no-project', 'There is no project file yet. Adding a package makes one.')]
      : [finding('error', 'unreadable', `Project.toml is a link to ${target}, which does not exist.`)]
  }
  const { projectToml, manifestToml } = files
  const problems = [...fileProblems(environment, files)]
  // A file that cannot be read would only raise false alarms about the rest.
  if (projectToml?.table) {
    if (!manifestToml?.problem) problems.push(...manifestProblems(environment))
    problems.push(...compatProblems(environment, projectToml.text))
    for await (const problem of pathProblems(environment, projectToml.text)) problems.push(problem)
    // A damaged manifest gives its packages the wrong dependencies.
    if (files.faults.length === 0) problems.push(...(await loadingProblems(environment, files.seen)))
    const lacking = await lackingArtifacts(environment.packages, depots)
    if (lacking.length)
      problems.push(
        finding('warning', 'not-instantiated', `The artifacts of ${namesOf(lacking)} are not installed.`, INSTANTIATE),
      )
  }
  return problems.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity))
}
