// Works out a rename, and all that speaks against it.
import { basename } from 'node:path'
import type { FileHits } from '@common/features/code-help/model'
import { TrefoilError } from '@common/platform/errors'
import { counted } from '@common/platform/format'
import { fileMentions } from '../analysis/gaps'
import { BuiltIn, isSameBinding, lookUpPath, type Site } from '../analysis/namespace'
import type { Project } from '../analysis/project'
import { SourceModule } from '../analysis/source-module'
import { fieldNamesOf } from '../analysis/types'
import { statementAt, viewOf, type Cursor } from '../analysis/view'
import { isVariable } from '../reading/scope'
import { couldBe } from '../reading/values'
import { holds } from '../syntax/node'
import { parseExpression } from '../syntax/parse'
import { calledName, isWord, namePath, textsOf } from '../syntax/shapes'
import { bare, filesAround, findUses, hitFor, mayHold, type FileUses, type Use } from './references'
import { isModelled, type GlobalSubject, type LocalSubject, type Subject } from './subject'

/** These parse as names, but cannot be given a value or would read as syntax. */
const NOT_NAMES = /^(true|false|do|in|isa|where|ccall|cglobal|new|_+|var".*)$/

function refusalFor(project: Project, subject: Subject, files: FileUses[], newName: string): string | undefined {
  const { name } = subject.occurrence
  const parsed = parseExpression(newName)
  if (
    parsed?.kind !== 'name' ||
    parsed.end - parsed.start < newName.length ||
    !isWord(newName) ||
    NOT_NAMES.test(newName)
  )
    return `“${newName}” is not a name that Julia allows.`
  if (!isWord(name)) return 'An operator cannot be renamed.'
  if (/^@.*_(str|cmd)$/.test(name)) return 'A string macro cannot be renamed.'
  if (project.isLibrary(subject.view.path)) return 'This file belongs to Julia or an installed package.'
  const isOwn = ({ path }: Site): boolean => files.some((found) => found.path === path)
  if (subject.kind === 'field')
    return isOwn(subject.field)
      ? undefined
      : `${name} is a field of ${subject.holder.name}, which is defined outside this project.`
  if (subject.kind === 'local')
    return [...subject.uses].some(({ form }) => form === 'keyword')
      ? `${name} is a keyword argument, so callers depend on its name.`
      : undefined
  const { binding, module } = subject
  if (binding && binding.name !== name) return `${name} is another name for ${binding.name}, given by its import.`
  if (
    binding
      ? binding.isForeign
      : module.imports.some(({ names, path }) => names?.some(({ as }) => as === name) ?? path.at(-1) === name)
  )
    return `${name} comes from a module that was not found.`
  const isElsewhere =
    binding?.owner instanceof SourceModule && binding.owner.parts.every(({ path }) => project.isLibrary(path))
  if (
    binding &&
    (binding.owner instanceof BuiltIn ||
      isElsewhere ||
      !binding.sites.every(
        (site) =>
          isOwn(site) || ((site.definition.isMade ?? site.definition.isHidden) && project.isEditable(site.path)),
      ))
  )
    return `${name} is defined in ${binding.owner.title}, outside this project or under another name.`
  return binding?.kind === 'module' && binding.sites.some(({ path }) => path.endsWith(`src/${name}.jl`))
    ? `${name} is the package's name, which its project file and its users depend on.`
    : undefined
}

const hiding = (name: string): string => `${name} is already used there, so one variable would hide the other.`

async function localWarnings({ view, scope, uses, occurrence, module }: LocalSubject, name: string): Promise<string[]> {
  // One that is only assigned would become any variable of that name around it.
  const reach = scope.declared.has(occurrence.name) ? scope : (statementAt(view.tree.root, occurrence.start) ?? scope)
  const warnings = view.occurrencesOf(name).some((other) => isVariable(other) && holds(reach, other.start))
    ? [hiding(name)]
    : []
  if (isModelled(uses))
    warnings.push(`The model also knows ${occurrence.name} by its name, so its results will have the new one.`)
  for (const call of view.analysis.unknownMacros.filter(({ start }) => holds(scope, start))) {
    const binding = await lookUpPath(module, textsOf(namePath(call.args[0])))
    const files = binding?.owner instanceof SourceModule ? binding.owner.files : undefined
    const isNamed = ({ path }: Site): boolean =>
      [occurrence.name, name].some((each) => files?.has(path) && fileMentions(files.get(path)!, each))
    if (calledName(call) === '@locals' || binding?.sites.some(isNamed))
      warnings.push(`${calledName(call)} may use this variable by its name.`)
  }
  return warnings
}

/** As `getfield(M, Symbol("get_", kind))` does. */
const spellersOf = ({ files }: SourceModule, name: string): string[] =>
  [...files].flatMap(([path, { spelled }]) =>
    spelled.some((pattern) => couldBe(pattern, name))
      ? `${basename(path)} puts names together, and may mean ${name}.`
      : [],
  )

async function globalWarnings(
  project: Project,
  subject: GlobalSubject,
  files: FileUses[],
  name: string,
): Promise<string[]> {
  const { binding, module, occurrence } = subject
  const warnings: string[] = []
  const sure = files.flatMap(({ view, uses }) =>
    uses.flatMap((use) => (view && use.occurrence && !use.doubt ? { view, use: use.occurrence } : [])),
  )
  for (const there of new Set([module, ...sure.flatMap(({ view, use }) => view.modulesAt(use.start))])) {
    const taken = await there.lookUp(name)
    if (taken) warnings.push(`${name} is already defined in ${taken.owner.title}.`)
  }
  if (sure.some(({ use }) => isVariable(use) && use.scope.ownerOf(name))) warnings.push(hiding(name))
  for (const path of warnings.length === 0 ? await filesAround(project, subject) : []) {
    const text = await project.sources.indexedTextOf(path).catch(() => '')
    const view = mayHold(text, name) ? await viewOf(project, path).catch(() => undefined) : undefined
    for (const other of view?.occurrencesOf(name) ?? []) {
      const there = view?.moduleAt(other.start)
      if (!isVariable(other) || other.scope.ownerOf(name)?.isAmbiguous(name) === false) continue
      if (there === module || (binding && isSameBinding(await there?.lookUp(occurrence.name), binding)))
        warnings.push(`${name} is already used in ${basename(path)}, where it would come to mean this.`)
    }
  }
  const home = binding?.owner instanceof SourceModule ? binding.owner : module
  const isMain = occurrence.name === 'main' && files.some(({ lines }) => lines.text.includes('@main'))
  if (isMain || /^(__init__|julia_main)$/.test(occurrence.name))
    warnings.push(`Julia calls ${occurrence.name} by its name.`)
  warnings.push(...spellersOf(home, occurrence.name))
  const written = binding?.sites.filter(({ definition }) => definition.kind !== 'doc') ?? []
  if (written.length === 0 || written.some(({ definition }) => definition.isHidden && definition.kind !== 'variable'))
    warnings.push(
      `${occurrence.name} is made by code that computes its name, or its definition was not found. That is not renamed.`,
    )
  return warnings
}

function warningsFor(
  project: Project,
  subject: Subject,
  files: FileUses[],
  name: string,
): Promise<string[]> | string[] {
  if (subject.kind === 'local') return localWarnings(subject, name)
  if (subject.kind === 'global') return globalWarnings(project, subject, files, name)
  const { holder, field } = subject
  if (fieldNamesOf(holder).includes(name)) return [`${holder.name} already has a field ${name}.`]
  // The defaults of `@kwdef` see the fields before them.
  const view = files.find(({ path }) => path === field.path)?.view
  const { firstLine = 0, lastLine = 0, shape } = holder.site?.definition ?? {}
  const isInside = (line: number): boolean => firstLine <= line && line <= lastLine
  const isUsed = view
    ?.occurrencesOf(name)
    .some((other) => isVariable(other) && isInside(view.lines.lineAt(other.start)))
  return shape?.hasKeywords && isUsed ? [hiding(name)] : spellersOf(subject.module, subject.occurrence.name)
}

/** The new name, written so that the text around it reads as before. */
function replacementFor(
  { kind }: Subject,
  { lines: { text } }: FileUses,
  { start, end, occurrence }: Use,
  name: string,
): string {
  // In `f(; x)` the name is both the keyword and the variable, and only one of them changes.
  if (occurrence?.form === 'shorthand')
    return kind === 'field' ? `${name} = ${occurrence.name}` : `${occurrence.name} = ${name}`
  if (text.startsWith('var"@', start)) return `var"@${name}"`
  const before = text.slice(Math.max(0, start - 3), start)
  // `2f0`, `2e+1` and `0x1` are numbers.
  const wouldBeNumber =
    /\d\.?$/.test(before) &&
    occurrence?.form !== 'member' &&
    (/^([eEf](\d|$)|_)/.test(name) || (before.endsWith('0') && /^[xob]/.test(name)))
  return wouldBeNumber ? `(${name})` : name.endsWith('!') && text[end] === '=' ? `${name} ` : name
}

export async function rename(
  project: Project,
  place: Cursor & { name: string },
): Promise<{ files: FileHits[]; warnings: string[] }> {
  const { subject, files, warnings } = await findUses(project, place)
  const newName = bare(place.name.trim())
  const refusal = refusalFor(project, subject, files, newName)
  if (refusal) throw new TrefoilError('failed', refusal)

  const { name } = subject.occurrence
  const doubtful = files.flatMap(({ uses }) => uses.filter(({ doubt }) => doubt)).length
  const unsure = `${counted(doubtful, 'place')} may or may not mean ${name}. Tick ${doubtful === 1 ? 'it if it does' : 'those that do'}.`
  const clashes = await warningsFor(project, subject, files, name.startsWith('@') ? `@${newName}` : newName)
  return {
    files: files.map((file) => ({
      path: file.path,
      hits: file.uses.map((use) => ({
        ...hitFor(file, use),
        replacement: replacementFor(subject, file, use, newName),
      })),
    })),
    warnings: [...new Set([...(doubtful > 0 ? [unsure] : []), ...warnings, ...clashes])],
  }
}
