// The documentation and the signatures of a name.
import { openCall, parametersOf } from '@common/features/code-help/calls'
import type { Explanation, Signatures } from '@common/features/code-help/model'
import type { Occurrence } from '../reading/scope'
import { nodesAround } from '../syntax/node'
import { methodsReached } from './definitions'
import { markdownOf, unquoted } from './docstrings'
import { fieldAt, holderOf } from './fields'
import { askAbout, givenTo, methodsOf, narrowed, sitesOf, type Method } from './methods'
import { lookUpPath, type Binding, type Site } from './namespace'
import type { Project } from './project'
import { placeIn, typeOf } from './types'
import { surroundingOf, type Cursor, type Surrounding, type View } from './view'

const SHOWN_SIGNATURES = 4
const SHOWN_DOCSTRINGS = 3

export async function docstringsAt(project: Project, sites: Site[]): Promise<string[]> {
  const documented = sites.filter(({ definition }) => definition.doc).slice(0, SHOWN_DOCSTRINGS)
  const texts = await Promise.all(documented.map(({ path }) => project.sources.indexedTextOf(path)))
  return documented.map(({ definition }, at) => unquoted(texts[at]?.slice(...(definition.doc ?? [])) ?? ''))
}

const explanation = (heading: string[], docstrings: string[]): Explanation => ({
  heading: heading.join('\n'),
  text: docstrings.slice(0, SHOWN_DOCSTRINGS).map(markdownOf).join('\n\n---\n\n'),
})

/** `reached` are the methods that fit the call at hand. */
async function explainBinding(
  project: Project,
  binding: Binding,
  reached?: Method[],
  type?: string,
): Promise<Explanation> {
  const { kind, name, owner } = binding
  const sites = await sitesOf(project, binding)
  const docs = [...(await askAbout('docs', binding)).map(({ label }) => label), ...(await docstringsAt(project, sites))]
  const written = binding.sites
    .filter(({ definition }) => definition.kind !== 'doc')
    .map(({ definition }) => definition.signature)
  const signatures = [...new Set(reached?.length ? reached.map(({ label }) => label) : written)]
  const more = signatures.length > SHOWN_SIGNATURES ? [`# and ${signatures.length - SHOWN_SIGNATURES} more`] : []
  const title = `# ${kind}${kind === 'module' ? ` ${name}` : ` in ${owner.title}`}`
  const isCallable = kind === 'function' || kind === 'type' || kind === 'macro'
  return explanation(
    [title, ...(isCallable ? [...signatures.slice(0, SHOWN_SIGNATURES), ...more] : type ? [`${name}::${type}`] : [])],
    docs,
  )
}

async function explainOccurrence(project: Project, view: View, occurrence: Occurrence): Promise<Explanation | null> {
  const { form, node, start, call } = occurrence
  const binding = await view.bindingOf(occurrence)
  const found = form === 'member' ? undefined : await typeOf(node, placeIn(view, start))
  const type = found?.isLoose ? undefined : found?.name
  if (binding) {
    // Julia's own functions have too many methods to list.
    const narrows = call && binding.kind === 'function' && binding.sites.length > 0
    return explainBinding(
      project,
      binding,
      narrows ? await methodsReached(project, view, occurrence, binding) : undefined,
      type,
    )
  }
  const field = fieldAt(form === 'shorthand' ? undefined : await holderOf(view, occurrence), occurrence)
  if (field)
    return explanation(
      [`# field of ${field.definition.owner}`, field.definition.signature],
      await docstringsAt(project, [field]),
    )
  const uses = view.usesOfLocal(occurrence)
  if (uses.length === 0) return null
  const line = view.lines.lineAt((uses.find(({ writes }) => writes) ?? occurrence).start)
  return explanation(
    [`# local${type ? ` ${type}` : ''}, from line ${line}`, view.lines.line(line).trim().slice(0, 200)],
    [],
  )
}

export async function explain(project: Project, place: Cursor & { name?: string }): Promise<Explanation | null> {
  const { view, module } = await surroundingOf(project, place)
  const occurrence = place.name === undefined ? view.occurrenceAt(place.offset) : undefined
  if (occurrence) return explainOccurrence(project, view, occurrence)
  const binding = await lookUpPath(module, place.name?.split('.') ?? [])
  return binding ? explainBinding(project, binding) : null
}

/** The call that is open at `offset`, with the signatures of what it calls. Those that fit so far come first. */
export async function callAround(
  project: Project,
  { view, start, module }: Surrounding,
  offset: number,
): Promise<(NonNullable<ReturnType<typeof openCall>> & { signatures: string[] }) | undefined> {
  const call = openCall(view.lines.text.slice(start, offset))
  const names = call?.callee.split('.') ?? []
  const binding = view.scopeAt(offset)?.ownerOf(names[0] ?? '') ? undefined : await lookUpPath(module, names)
  if (!call || !binding) return undefined
  const methods = await methodsOf(project, binding, module)
  const node = nodesAround(view.tree.root, { start: offset - 1, end: offset - 1 }).findLast(
    ({ kind, args: [callee] }) =>
      kind === 'call' && callee && callee.end < offset && view.textOf(callee) === call.callee,
  )
  const finished = node && givenTo(node).positional.slice(0, call.position)
  const soFar = { positional: finished ?? [], keywords: [], hasMore: true, hasMoreKeywords: true }
  const fitting = await narrowed(methods, soFar, placeIn(view, offset), node?.text === '.')
  return { ...call, signatures: [...new Set([...fitting, ...methods].map(({ label }) => label))] }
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
