// Finds every use of a variable, and works out a rename.
import { basename } from 'node:path'
import type { FileHits } from '@common/features/code-help/model'
import { INITIAL_STATE, lexLine } from '@common/julia/syntax/lexer'
import { TrefoilError } from '@common/platform/errors'
import { Lines, type Range } from '@common/platform/lines'
import { logged } from '@main/platform/log/log'
import { analyse } from './analysis/analysis'
import { BuiltIn, type Binding } from './analysis/namespace'
import type { Project } from './analysis/project'
import {
  bindingOf,
  isSameBinding,
  localScopeOf,
  occurrenceAt,
  statementAt,
  surroundingOf,
  type Cursor,
} from './analysis/resolve'
import type { Occurrence } from './analysis/scope'
import type { SourceModule } from './analysis/source-module'

interface Uses {
  path: string
  lines: Lines
  occurrences: Occurrence[]
  /** Part of what mentions the name could not be read. */
  isDoubtful: boolean
}

interface Subject {
  occurrence: Occurrence
  module: SourceModule
  /** Undefined for a local variable, and for a global that nothing is seen to define. */
  binding?: Binding
  uses: Uses[]
  /** All the names in a local variable's statement. */
  neighbours?: Occurrence[]
}

const bare = (name: string): string => name.replace(/^@/, '')

/** Only the statements that hold the name's text are analysed. */
function occurrencesNamed(
  project: Project,
  path: string,
  text: string,
  name: string,
): Pick<Uses, 'occurrences' | 'isDoubtful'> {
  const found = { occurrences: [] as Occurrence[], isDoubtful: false }
  project.sources.withTree(path, text, (root) => {
    const seen = new Set<number>()
    for (let at = text.indexOf(bare(name)); at >= 0; at = text.indexOf(bare(name), at + 1)) {
      const statement = statementAt(root, at)
      if (!statement || seen.has(statement.id)) continue
      seen.add(statement.id)
      found.isDoubtful ||= statement.hasError
      found.occurrences.push(...analyse(statement).occurrences.filter((each) => each.name === name))
      if (statement.type !== 'module_definition') at = Math.max(at, statement.endIndex - 1)
    }
  })
  return {
    ...found,
    occurrences: [...new Map(found.occurrences.map((each) => [each.start, each])).values()].sort(
      (a, b) => a.start - b.start,
    ),
  }
}

async function subjectAt(
  project: Project,
  place: Cursor,
  paths: () => Promise<string[]>,
): Promise<Subject | undefined> {
  const surrounding = await surroundingOf(project, place)
  const { module, lines, occurrences, isBroken } = surrounding
  const occurrence = occurrenceAt(surrounding, place.offset)
  if (!occurrence) return undefined
  const { name } = occurrence
  const scope = localScopeOf(occurrence, module)
  if (scope) {
    const own = occurrences
      .filter((other) => other.name === name && localScopeOf(other, module) === scope)
      .sort((a, b) => a.start - b.start)
    const neighbours = occurrences.filter(({ start }) => scope.start <= start && start <= scope.end)
    return {
      occurrence,
      module,
      neighbours,
      uses: [{ path: place.key, lines, occurrences: own, isDoubtful: isBroken }],
    }
  }
  const binding = await bindingOf(occurrence, module)
  if (!binding && (occurrence.qualifier || occurrence.form === 'field')) return { occurrence, module, uses: [] }

  const uses: Uses[] = []
  for (const path of await paths()) {
    const text = await project.sources.textOf(path).catch(logged('reading a file for references', ''))
    if (!text.includes(bare(name))) continue
    const [fileLines, named] = [new Lines(text), occurrencesNamed(project, path, text, name)]
    const modulesAt = await project.modulesIn(path)
    const matching: Occurrence[] = []
    for (const other of named.occurrences) {
      const matches = async (at: SourceModule): Promise<boolean> =>
        binding
          ? isSameBinding(await bindingOf(other, at), binding)
          : at === module && !other.qualifier && other.form !== 'field' && !localScopeOf(other, at)
      if ((await Promise.all(modulesAt(fileLines.lineAt(other.start)).map(matches))).includes(true))
        matching.push(other)
    }
    if (matching.length > 0) uses.push({ path, lines: fileLines, occurrences: matching, isDoubtful: named.isDoubtful })
  }
  return { occurrence, module, binding, uses }
}

async function subjectInProject(project: Project, place: Cursor): Promise<Subject> {
  await project.indexed
  const subject = await subjectAt(project, place, async () => {
    // A file that an ignore file hides is still part of the program that includes it.
    const included = (await project.programsOf(place.key)).flatMap(({ indices }) => [...indices.keys()])
    return [...new Set([place.key, ...project.editable, ...included.filter((path) => !project.isLibrary(path))])]
  })
  if (!subject) throw new TrefoilError('not-found', 'There is no name at the cursor.')
  if (subject.uses.length === 0)
    throw new TrefoilError(
      'not-found',
      `${subject.occurrence.name} is a field, or belongs to a module that was not found, so its uses cannot be told from those of others.`,
    )
  return subject
}

export async function highlights(project: Project, place: Cursor): Promise<(Range & { writes: boolean })[]> {
  const [found] = (await subjectAt(project, place, async () => [place.key]))?.uses ?? []
  return found?.occurrences.map(({ start, end, writes }) => ({ ...found.lines.range(start, end), writes })) ?? []
}

export async function references(
  project: Project,
  place: Cursor,
): Promise<{ name: string; files: FileHits[]; warnings: string[] }> {
  const { occurrence, uses } = await subjectInProject(project, place)
  return {
    name: occurrence.name,
    warnings: [],
    files: uses.map(({ path, lines, occurrences }) => ({
      path,
      hits: occurrences.map(({ start, end }) => lines.hit(start, end)),
    })),
  }
}

function refusalFor(
  project: Project,
  { occurrence: { name }, binding, uses }: Subject,
  newName: string,
): string | undefined {
  const { tokens } = lexLine(newName, INITIAL_STATE)
  if (tokens.length !== 1 || !/^(name|type|function)$/.test(tokens[0]?.kind ?? ''))
    return `“${newName}” is not a name that Julia allows.`
  if (!/^@?[\p{L}\p{So}_]/u.test(name)) return 'An operator cannot be renamed.'
  if (uses.some(({ path }) => project.isLibrary(path))) return 'This file belongs to Julia or an installed package.'
  const isOwn = (path: string): boolean => !project.isLibrary(path) && uses.some((found) => found.path === path)
  if (binding && (binding.owner instanceof BuiltIn || !binding.sites.every(({ path }) => isOwn(path))))
    return `${name} is defined in ${binding.owner.title}, outside this project or under another name.`
  if (binding && binding.name !== name) return `${name} is another name for ${binding.name}, given by its import.`
  if (binding?.kind === 'module' && binding.sites.some(({ path }) => path.endsWith(`src/${name}.jl`)))
    return `${name} is the package's name, which its project file and its users depend on.`
  const forms = uses.flatMap(({ occurrences }) => occurrences.map(({ form }) => form))
  if (forms.includes('keyword')) return `${name} is a keyword argument, so callers depend on its name.`
  return forms.includes('destructured')
    ? `${name} takes its value from the field of that name, in (; ${name}).`
    : undefined
}

export async function rename(
  project: Project,
  place: Cursor & { name: string },
): Promise<{ files: FileHits[]; warnings: string[] }> {
  const subject = await subjectInProject(project, place)
  const { occurrence, module, uses, neighbours } = subject
  const newName = bare(place.name.trim())
  const refusal = refusalFor(project, subject, newName)
  if (refusal) throw new TrefoilError('failed', refusal)

  const warnings: string[] = []
  const full = occurrence.name.startsWith('@') ? `@${newName}` : newName
  const all = uses.flatMap(({ occurrences }) => occurrences)
  const taken = neighbours ? undefined : await module.lookUp(full)
  if (taken) warnings.push(`${full} is already defined in ${taken.owner.title}.`)
  if (
    neighbours?.some(({ name, qualifier }) => name === full && !qualifier) ||
    all.some(({ scope, qualifier }) => !qualifier && scope.ownerOf(full))
  )
    warnings.push(`${full} is already used there, so one variable would hide the other.`)
  const doubtful = uses.filter(({ isDoubtful }) => isDoubtful).map(({ path }) => basename(path))
  if (doubtful.length > 0)
    warnings.push(`Part of ${doubtful.join(', ')} could not be read with certainty. Check those changes.`)

  const files = uses.map(({ path, lines, occurrences }) => ({
    path,
    // In `f(; x)` the name is also the keyword, which must stay.
    hits: occurrences.map(({ start, end, name, form }) => ({
      ...lines.hit(start, end),
      replacement: form === 'shorthand' ? `${name} = ${newName}` : newName,
    })),
  }))
  return { files, warnings }
}
