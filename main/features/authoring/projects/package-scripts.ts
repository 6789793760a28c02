// The files that turn a folder of scripts into a package. Nothing is written here.
import { randomUUID } from 'node:crypto'
import { basename, join, relative } from 'node:path'
import { nameProblem } from '@common/features/authoring/projects'
import { juliaString } from '@common/julia/syntax/literal'
import { TrefoilError } from '@common/platform/errors'
import type { FileChange } from '@common/platform/file-change'
import { editToml } from '@main/features/environments'
import { outlineOf } from '@main/julia/helper/outline'
import type { Helper } from '@main/julia/helper/question'
import { locate, readProject } from '@main/julia/project/locate'
import { defaultEnvironment, type JuliaLayout } from '@main/julia/setup/layout'
import { isFile } from '@main/platform/files/entries'
import { readTextFile } from '@main/platform/files/text-file'
import type { Survey } from './kept-whole'
import { askRoles } from './messages'
import { inOrderOfUse, movingParts, stayingParts, withComments, type Part, type Script } from './split-scripts'

const TEST_UUID = '8dfed614-e22c-5e08-85e1-65c5234f0b40'

async function readScript(root: string, path: string, helper: Helper): Promise<Script> {
  const [name, { text }] = [relative(root, path), await readTextFile(path)]
  const statements = await outlineOf(text, helper)
  const broken = statements.find(({ errorAt }) => errorAt !== undefined)
  if (broken)
    throw new TrefoilError(
      'failed',
      `${name} has a syntax error at line ${text.slice(0, broken.errorAt).split('\n').length}. Mend that first.`,
    )
  const { roles } = await askRoles(helper, { statements: statements.map(({ start, end }) => text.slice(start, end)) })
  return {
    path,
    name,
    text,
    parts: roles.map((role, index) => ({
      ...role,
      start: statements[index]?.start ?? 0,
      end: statements[index]?.end ?? 0,
    })),
  }
}

/** The script without what has moved, and with the package loaded ahead of its first statement. */
function remainderOf({ text, parts }: Script, moving: Part[], name: string): string {
  // A script may begin by choosing its environment.
  const activation = parts.findLast(
    ({ role, start, end }) => role === 'other' && /activate\b/.test(text.slice(start, end)),
  )
  const at = activation
    ? text.indexOf('\n', activation.end) + 1 || text.length
    : parts[0]
      ? withComments(text, parts[0]).start
      : 0
  const line = `${at === 0 || text[at - 1] === '\n' ? '' : '\n'}using ${name}\n${parts[0]?.role === 'import' || activation ? '' : '\n'}`
  const edits = [{ start: at, end: at, line }, ...moving.map((part) => ({ ...withComments(text, part), line: '' }))]
  const edited = edits
    .sort((a, b) => b.start - a.start || b.end - a.end)
    .reduce((rest, edit) => rest.slice(0, edit.start) + edit.line + rest.slice(edit.end), text)
  return `${edited.trimEnd()}\n`
}

async function projectChange(
  root: string,
  name: string,
  packages: string[],
  layout: JuliaLayout,
  notes: string[],
): Promise<FileChange> {
  const { projectFile: path, exists } = await locate(root, layout.version)
  const [before, project] = [exists ? (await readTextFile(path)).text : null, await readProject(path)]
  if (project.uuid) throw new TrefoilError('exists', `This project is already the package ${project.name}.`)
  const shared = await defaultEnvironment(layout)
  const elsewhere = shared ? (await readProject((await locate(shared, layout.version)).projectFile)).deps : {}
  const edits: Parameters<typeof editToml>[1] = []
  for (const key of packages.filter((each) => !Object.hasOwn(project.deps, each) && !/^(Base|Core)$/.test(each))) {
    const value =
      (layout.stdlib && (await readProject(join(layout.stdlib, key, 'Project.toml'))).uuid) || elsewhere[key]
    if (value) edits.push({ table: 'deps', key, value })
    else notes.push(`${key} is not installed, so add it to the project afterwards.`)
  }
  if (!Object.hasOwn(project.deps, 'Test') && !packages.includes('Test'))
    edits.push(
      { table: 'extras', key: 'Test', value: TEST_UUID },
      { table: 'targets', key: 'test', value: [...new Set([...(project.targets.test ?? []), 'Test'])] },
    )
  const rest = (before ?? '').replace(/^(?:[^[\n].*\n|\n)*/, (head) => head.replace(/^(name|version)\s*=.*\n/gm, ''))
  const identity = `name = ${JSON.stringify(name)}\nuuid = "${randomUUID()}"\nversion = "${project.version ?? '0.1.0'}"\n`
  return { path, before, after: editToml(`${identity}${rest.startsWith('[') ? '\n' : ''}${rest}`, edits) }
}

const isLinked = ({ includes }: Survey, a: string, b: string): boolean =>
  Boolean(includes.get(a)?.includes(b) || includes.get(b)?.includes(a))

/** Files that the scripts include, and that are not cut. What they define belongs to the scripts. */
async function wholeScripts(root: string, cut: string[], { includes }: Survey, helper: Helper): Promise<Script[]> {
  const reached = new Set(cut)
  for (const path of reached) for (const included of includes.get(path) ?? []) reached.add(included)
  const whole: Script[] = []
  for (const path of [...reached].slice(cut.length)) {
    const script = await readScript(root, path, helper)
    whole.push({
      ...script,
      parts: script.parts.map((part) => (part.role === 'import' ? part : { ...part, role: 'other' })),
    })
  }
  return whole
}

export async function planPackage(
  root: string,
  name: string,
  paths: string[],
  surveyed: Survey,
  layout: JuliaLayout,
  helper: Helper,
): Promise<{ changes: FileChange[]; notes: string[] }> {
  const scripts: Script[] = []
  const cut = [...new Set(paths)].filter((path) => !surveyed.reasons.has(path))
  for (const path of cut) scripts.push(await readScript(root, path, helper))
  scripts.push(...(await wholeScripts(root, cut, surveyed, helper)))
  const isTaken = scripts.some(({ parts }) => parts.some(({ names }) => names.includes(name)))
  const problem =
    nameProblem(name, true) ??
    (isTaken && `The scripts already use the name ${name}. Choose another, such as its plural.`)
  if (problem) throw new TrefoilError('failed', problem)
  const entry = join(root, 'src', `${name}.jl`)
  if (await isFile(entry)) throw new TrefoilError('exists', `src/${name}.jl already exists. Choose another name.`)

  const staying = stayingParts(scripts)
  const notes = scripts.flatMap((script) =>
    script.parts.flatMap((part) =>
      staying.has(part) ? `${part.names[0] ?? 'A method'} stays in ${script.name}: it ${staying.get(part)}.` : [],
    ),
  )
  for (const [path, reason] of surveyed.reasons) notes.push(`${relative(root, path)} is left as it is: it ${reason}.`)
  const donors = inOrderOfUse(scripts).filter((script) => movingParts(script, staying).length > 0)
  if (donors.length === 0)
    throw new TrefoilError(
      'failed',
      ['These scripts have no function or type that can move into a package.', ...notes].join(' '),
    )

  const sources: FileChange[] = []
  for (const script of donors) {
    const stem = basename(script.path, '.jl')
    let path = join(root, 'src', `${stem}.jl`)
    // Some file systems ignore case.
    for (
      let copy = 2;
      [entry, ...sources.map((each) => each.path)].some((other) => other.toLowerCase() === path.toLowerCase()) ||
      (await isFile(path));
      copy++
    )
      path = join(root, 'src', `${stem}_${copy}.jl`)
    const moved = movingParts(script, staying).map((part) => withComments(script.text, part))
    sources.push({
      path,
      before: null,
      after: `${moved.map(({ start, end }) => script.text.slice(start, end).trim()).join('\n\n')}\n`,
    })
  }
  // A script may rely on what another has loaded before including it.
  const lenders = scripts.filter(
    (script) => donors.includes(script) || donors.some(({ path }) => isLinked(surveyed, script.path, path)),
  )
  const imports = lenders.flatMap(({ text, parts }) =>
    parts.filter(({ role }) => role === 'import').map((part) => ({ ...part, code: text.slice(part.start, part.end) })),
  )
  const exported = [
    ...new Set(donors.flatMap((script) => movingParts(script, staying).flatMap(({ names }) => names))),
  ].filter((each) => /^@?[\p{L}_][^\s]*$/u.test(each))
  const sections = [
    [`module ${name}`],
    [...new Set(imports.map(({ code }) => code))],
    exported.map((each) => `export ${each}`),
    sources.map(({ path }) => `include(${juliaString(basename(path))})`),
    ['end'],
  ]
  const module = `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`
  const tests = join(root, 'test', 'runtests.jl')
  const firstTest = `using ${name}\nusing Test\n\n@testset "${name}" begin\n    # Add tests of what each function returns.\n    @test all(name -> isdefined(${name}, name), names(${name}))\nend\n`
  const packages = [
    ...new Set(scripts.flatMap(({ parts }) => parts.flatMap(({ role, names }) => (role === 'import' ? names : [])))),
  ]
  const changes = [
    await projectChange(root, name, packages, layout, notes),
    { path: entry, before: null, after: module },
    ...sources,
    ...donors.map((script) => ({
      path: script.path,
      before: script.text,
      after: remainderOf(script, movingParts(script, staying), name),
    })),
    ...((await isFile(tests)) ? [] : [{ path: tests, before: null, after: firstTest }]),
  ]
  return { changes, notes: [...new Set(notes)] }
}
