// Definitions, documentation and signatures of a name.
import { openCall, parametersOf } from '@common/features/code-help/calls'
import type { Explanation, Signatures, Target } from '@common/features/code-help/model'
import { resolveSourcePath } from '@main/julia/session/source-paths'
import { markdownOf, unquoted } from './docstrings'
import { askAboutName, type Described } from './messages'
import { BuiltIn, lookUpPath, type Binding, type Site } from './namespace'
import type { Project } from './project'
import {
  bindingOf,
  isSameBinding,
  localScopeOf,
  occurrenceAt,
  surroundingOf,
  type Cursor,
  type Surrounding,
} from './resolve'
import { definitionsNamed } from './source-module'

const SHOWN_SIGNATURES = 4
const SHOWN_DOCSTRINGS = 3

const answers = new WeakMap<BuiltIn, Map<string, Promise<Described[]>>>()

function askAbout(project: Project, question: 'docs' | 'methods', { owner, name }: Binding): Promise<Described[]> {
  if (!(owner instanceof BuiltIn)) return Promise.resolve([])
  const known = answers.get(owner) ?? new Map<string, Promise<Described[]>>()
  const answer =
    known.get(question + name) ??
    askAboutName[question](project.ask, { owner: owner.title, name }).then(
      ({ found }) => found,
      () => [],
    )
  answers.set(owner, known.set(question + name, answer))
  return answer
}

/** Its own definitions, and the methods that the project adds to it from other modules. */
async function sitesOf(project: Project, binding: Binding): Promise<Site[]> {
  const sites = [...binding.sites]
  for (const path of binding.kind === 'function' || binding.kind === 'type' ? project.editable : []) {
    const index = (await project.sources.get(path))?.index
    for (const definition of index ? definitionsNamed(index, binding.name) : []) {
      if (sites.some((site) => site.path === path && site.definition.line === definition.line)) continue
      const [module] = (await project.modulesIn(path))(definition.line)
      if (isSameBinding(await lookUpPath(module, [...(definition.qualifier ?? []), binding.name]), binding))
        sites.push({ path, definition })
    }
  }
  return sites
}

export async function signaturesOf(project: Project, binding: Binding): Promise<string[]> {
  const written = (await sitesOf(project, binding)).map(({ definition }) => definition)
  const methods = written
    .filter(({ kind, signature }) => kind === 'function' && signature.includes('('))
    .map(({ signature }) => signature)
  const made = written.flatMap(({ name, fields }) => (fields?.length ? `${name}(${fields.join(', ')})` : []))
  return [...new Set([...methods, ...made, ...(await askAbout(project, 'methods', binding)).map(({ label }) => label)])]
}

export async function definitionsAt(project: Project, place: Cursor): Promise<Target[]> {
  const surrounding = await surroundingOf(project, place)
  const { lines, module, occurrences } = surrounding
  const occurrence = occurrenceAt(surrounding, place.offset)
  if (!occurrence) return []
  const scope = localScopeOf(occurrence, module)
  if (scope) {
    const own = occurrences
      .filter((other) => other.name === occurrence.name && localScopeOf(other, module) === scope)
      .sort((a, b) => a.start - b.start)
    const { start, end } = own.find(({ writes }) => writes) ?? own[0] ?? occurrence
    return [{ path: place.key, ...lines.range(start, end), label: occurrence.name }]
  }
  const binding = await bindingOf(occurrence, module)
  if (!binding) return []
  const sites = await sitesOf(project, binding)
  const real = sites.filter(({ definition }) => definition.kind !== 'doc')
  const targets = (real.length > 0 ? real : sites).map(({ path, definition: { line, column, signature } }) => ({
    path,
    line,
    column,
    label: signature,
  }))
  const docs = (await askAbout(project, 'docs', binding)).map((doc) => ({ ...doc, label: binding.name }))
  // A type is found by its docstring, which stands above it. Most of its methods are those of any type.
  const methods = binding.kind === 'type' && docs.length > 0 ? [] : await askAbout(project, 'methods', binding)
  for (const { label, file, line } of methods.length > 0 ? methods : docs.slice(0, 1)) {
    const path = await resolveSourcePath(file, project.roots)
    if (path) targets.push({ path, line: Math.max(line, 1), column: 1, label })
  }
  // A variable is defined where it first gets a value.
  return binding.kind === 'variable' ? targets.slice(0, 1) : targets
}

async function explainBinding(project: Project, binding: Binding): Promise<Explanation> {
  const sites = await sitesOf(project, binding)
  const docs = (await askAbout(project, 'docs', binding)).map(({ label }) => label)
  for (const { path, definition } of sites.filter((site) => site.definition.doc).slice(0, SHOWN_DOCSTRINGS))
    docs.push(unquoted((await project.sources.indexedTextOf(path)).slice(...(definition.doc ?? []))))
  const signatures = [
    ...new Set(
      binding.sites.filter(({ definition }) => definition.kind !== 'doc').map(({ definition }) => definition.signature),
    ),
  ]
  const isCallable = binding.kind === 'function' || binding.kind === 'type' || binding.kind === 'macro'
  const more = signatures.length > SHOWN_SIGNATURES ? [`# and ${signatures.length - SHOWN_SIGNATURES} more`] : []
  const title = `# ${binding.kind}${binding.kind === 'module' ? ` ${binding.name}` : ` in ${binding.owner.title}`}`
  return {
    heading: [title, ...(isCallable ? [...signatures.slice(0, SHOWN_SIGNATURES), ...more] : [])].join('\n'),
    text: docs.slice(0, SHOWN_DOCSTRINGS).map(markdownOf).join('\n\n---\n\n'),
  }
}

export async function explain(project: Project, place: Cursor & { name?: string }): Promise<Explanation | null> {
  const surrounding = await surroundingOf(project, place)
  const { lines, module } = surrounding
  const occurrence = place.name === undefined ? occurrenceAt(surrounding, place.offset) : undefined
  if (occurrence && localScopeOf(occurrence, module)) {
    const [first] = await definitionsAt(project, place)
    return first
      ? { heading: `# local, from line ${first.line}\n${lines.line(first.line).trim().slice(0, 200)}`, text: '' }
      : null
  }
  const binding = await (occurrence ? bindingOf(occurrence, module) : lookUpPath(module, place.name?.split('.') ?? []))
  return binding ? explainBinding(project, binding) : null
}

/** The call that is open at `offset`, with the signatures of what it calls. */
export async function callAround(
  project: Project,
  { lines, start, module, scopes }: Surrounding,
  offset: number,
): Promise<(NonNullable<ReturnType<typeof openCall>> & { signatures: string[] }) | undefined> {
  const call = openCall(lines.text.slice(start, offset))
  const names = call?.callee.split('.') ?? []
  const isLocal = scopes.findLast((scope) => scope.start <= offset && offset <= scope.end)?.ownerOf(names[0] ?? '')
  const binding = isLocal ? undefined : await lookUpPath(module, names)
  return call && binding ? { ...call, signatures: await signaturesOf(project, binding) } : undefined
}

export async function signatureHelp(project: Project, place: Cursor): Promise<Signatures | null> {
  const call = await callAround(project, await surroundingOf(project, place), place.offset)
  if (!call?.signatures.length) return null
  const methods = call.signatures.map((label) => {
    const parameters = parametersOf(label)
    const active = parameters.findIndex(({ name, isKeyword, takesRest }, index) =>
      call.keyword === null
        ? !isKeyword && (index === call.position || (takesRest && index < call.position))
        : isKeyword && (!call.keyword || name === call.keyword || takesRest),
    )
    return { label, parameters: parameters.map(({ start, end }): [number, number] => [start, end]), active }
  })
  return {
    methods,
    best: Math.max(
      0,
      methods.findIndex(({ active }) => active >= 0),
    ),
  }
}
