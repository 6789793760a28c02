// Where the name at a place is defined.
import { join } from 'node:path'
import type { Target } from '@common/features/code-help/model'
import { resolveSourcePath } from '@main/julia/session/source-paths'
import { ripgrepPaths } from '@main/platform/processes/ripgrep'
import { definitionsNamed } from '../reading/file-index'
import type { Occurrence } from '../reading/scope'
import type { Node, Span } from '../syntax/node'
import { declaredIn, namePath } from '../syntax/shapes'
import { candidateFields, fieldAt, holderOf } from './fields'
import type { Described } from './messages'
import { askAbout, givenTo, methodsOf, narrowed, sitesOf, type Method } from './methods'
import { BuiltIn, type Binding, type Site } from './namespace'
import type { Project } from './project'
import { isAbstract, placeIn } from './types'
import { viewOf, type Cursor, type View } from './view'

const targetAt = ({ path, definition: { line, column, signature, kind, owner } }: Site): Target => ({
  ...{ path, line, column },
  label: kind === 'field' ? `${owner}.${signature}` : signature,
})

const targetIn = ({ path, lines }: View, { start, end }: Span): Target => ({
  ...{ path, ...lines.range(start, end) },
  label: lines.line(lines.lineAt(start)).trim().slice(0, 200),
})

async function targetsOf(project: Project, methods: Pick<Method, 'site' | 'described'>[]): Promise<Target[]> {
  const targets = new Map<string, Target>()
  for (const { site, described } of methods) {
    const path = described && (await resolveSourcePath(described.file, project.roots))
    const target = site
      ? targetAt(site)
      : path && { path, line: Math.max(described.line, 1), column: 1, label: described.label }
    if (target && !targets.has(`${target.path}:${target.line}`)) targets.set(`${target.path}:${target.line}`, target)
  }
  return [...targets.values()]
}

/** Those that a call of it may reach, if it is called. */
export async function methodsReached(
  project: Project,
  view: View,
  { call, start }: Occurrence,
  binding: Binding,
): Promise<Method[]> {
  const place = placeIn(view, start)
  const methods = await methodsOf(project, binding, place.module)
  const isBroadcast = (call?.kind === 'do' ? call.args[0] : call)?.text === '.'
  return call ? narrowed(methods, givenTo(call), place, isBroadcast) : methods
}

/** Julia does not record where its types, constants and modules are declared, so its sources are searched. */
async function declaredInBase(project: Project, name: string): Promise<Site[]> {
  const { base } = project.roots
  const args = [
    '--files-with-matches',
    '--no-ignore',
    '--type=julia',
    `--regexp=(struct|type|const|module|global) +${name}\\b`,
  ]
  const search =
    base === undefined || !/^\w+$/.test(name)
      ? undefined
      : ripgrepPaths({ folder: base, args, limit: 20, timeoutMs: 5000 })
  const sites: Site[] = []
  for (const found of (await search?.catch(() => undefined))?.paths ?? []) {
    const path = join(base ?? '', found)
    const index = (await project.sources.get(path))?.index
    for (const definition of index ? definitionsNamed(index, name) : [])
      if (/^(type|constant|module)$/.test(definition.kind) && !definition.alias?.includes(name))
        sites.push({ path, definition })
  }
  return sites
}

async function builtInTargets(project: Project, binding: Binding): Promise<Target[]> {
  const { kind, name, owner } = binding
  if (!(owner instanceof BuiltIn)) return []
  const isCallable = kind === 'function' || kind === 'macro'
  const declared = isCallable ? [] : await declaredInBase(project, name)
  if (declared.length === 1) return declared.map(targetAt)
  const docs = (await askAbout('docs', binding)).slice(0, 1).map((doc) => ({ described: { ...doc, label: name } }))
  // Most of a type's methods are those of any type.
  const methods = kind === 'type' && docs.length > 0 ? [] : await askAbout('methods', binding)
  const isOwn = ({ label }: Described): boolean => isCallable || label.replace(/^\(?(\w+\.)*/, '').startsWith(name)
  const targets = await targetsOf(
    project,
    methods.filter(isOwn).map((described) => ({ described })),
  )
  return targets.length > 0 ? targets : targetsOf(project, docs)
}

async function globalTargets(
  project: Project,
  view: View,
  occurrence: Occurrence,
  binding: Binding,
): Promise<Target[]> {
  const { kind, owner } = binding
  const reached =
    kind === 'function' ? await targetsOf(project, await methodsReached(project, view, occurrence, binding)) : []
  if (reached.length > 0 && (occurrence.call || owner instanceof BuiltIn)) return reached
  const sites = await sitesOf(project, binding)
  const real = sites.filter(({ definition }) => definition.kind !== 'doc')
  const shown = real.filter(({ definition }) => !definition.isHidden)
  // A variable is defined where it first gets a value, and a type that is not called by its declaration.
  if (kind === 'variable') return [...shown, ...real].slice(0, 1).map(targetAt)
  const declared = real.filter(({ definition }) => definition.kind !== 'function')
  if (kind === 'type' && declared.length > 0) {
    const constructors = occurrence.call ? await methodsReached(project, view, occurrence, binding) : []
    return targetsOf(project, constructors.length > 0 ? constructors : declared.map((site) => ({ site })))
  }
  const own = await targetsOf(
    project,
    real.map((site) => ({ site })),
  )
  const builtIn = await builtInTargets(project, binding)
  if (builtIn.length > 0) return kind === 'type' && !occurrence.call ? builtIn : [...builtIn, ...own]
  return own.length > 0 || owner instanceof BuiltIn ? own : sites.map(targetAt)
}

/** The methods that have a keyword of that name. */
async function keywordTargets(project: Project, view: View, { name, owner }: Occurrence): Promise<Target[]> {
  const callee = owner?.kind === 'call' ? view.occurrenceOf(namePath(owner.args[0])?.at(-1)) : undefined
  const binding = callee && (await view.bindingOf(callee))
  const isIt = (keyword: Node): boolean => declaredIn(keyword).target?.text === name
  const methods = binding ? await methodsReached(project, view, callee, binding) : []
  return targetsOf(
    project,
    methods.filter(({ signature }) => signature?.keywords.some(isIt)),
  )
}

async function definitionsOf(project: Project, view: View, occurrence: Occurrence): Promise<Target[]> {
  const { form, name, start, owner } = occurrence
  // Each module has an `include` and an `eval` of its own, which call these.
  const home =
    view.usesOfLocal(occurrence).length > 0 || form
      ? undefined
      : name === 'include'
        ? project.base
        : name === 'eval'
          ? project.core
          : undefined
  const binding = (await view.bindingOf(occurrence)) ?? (await home?.lookUp(name))
  if (binding) return globalTargets(project, view, occurrence, binding)
  const holder = form === 'shorthand' ? undefined : await holderOf(view, occurrence)
  const field = fieldAt(holder, occurrence)
  if (field) return [targetAt(field)]
  const uses = view.usesOfLocal(occurrence)
  if (uses.length > 0) return [targetIn(view, uses.find(({ writes }) => writes) ?? occurrence)]
  if (form === 'field' || (form === 'label' && owner?.kind === 'tuple')) return [targetIn(view, occurrence)]
  if (form === 'label') return keywordTargets(project, view, occurrence)
  const label = holder?.labels?.find((each) => each.name === name)?.node
  if (label) return [targetIn(view, label)]
  if (form !== 'member' || (holder && !isAbstract(holder)) || (await view.ownerOf(occurrence))?.module) return []
  const candidates = await candidateFields(project, view.moduleAt(start), name, holder)
  return candidates.map((site) => ({ ...targetAt(site), isGuess: true }))
}

export async function definitionsAt(project: Project, { key, offset }: Cursor): Promise<Target[]> {
  const view = await viewOf(project, key)
  const occurrence = view.occurrenceAt(offset)
  return occurrence ? definitionsOf(project, view, occurrence) : []
}
