// The types of values, where an annotation, a constructor or a literal shows them.
import { definitionsNamed } from '../reading/file-index'
import type { Occurrence } from '../reading/scope'
import type { Node } from '../syntax/node'
import { parseExpression } from '../syntax/parse'
import {
  argumentsIn,
  declaredIn,
  headName,
  namePath,
  signatureOf,
  textsOf,
  unwrapped,
  upperBound,
} from '../syntax/shapes'
import type { NameFacts } from './messages'
import { BuiltIn, lookUpPath, remembered, type Binding, type Namespace, type Site } from './namespace'
import { SourceModule } from './source-module'
import type { View } from './view'

/** How far a value is followed, from variable to variable. */
const MAX_DEPTH = 12
const LITERALS: Partial<Record<Node['kind'], string>> = {
  string: 'String',
  char: 'Char',
  array: 'Array',
  tuple: 'Tuple',
}
const COLLECTIONS = /^(Abstract)?(Vector|Matrix|Array|Set)$/

export interface KnownType {
  name: string
  owner: Namespace
  /** Its definition, or else what Julia says of it. */
  site?: Site
  facts?: NameFacts
  /** The labels of a named tuple. Only those of the file at hand have their places. */
  labels?: { name: string; node?: Node }[]
  /** Of a collection. */
  item?: () => Promise<KnownType | undefined>
  /** It holds only for what has fields: the value may also be `nothing`, or a slice. */
  isLoose?: true
}

/** Where code stands: in a file's tree, or in a text from the index, which has no local variables but type variables. */
export interface Place {
  module: SourceModule
  view?: View
  typeVariables?: Node[]
  depth?: number
}

const deeper = (place: Place): Place => ({ ...place, depth: (place.depth ?? 0) + 1 })
const isTooDeep = ({ depth = 0 }: Place): boolean => depth > MAX_DEPTH

const parsed = new WeakMap<object, { node: Node | undefined }>()

/** The head of a method or a type, or a field. */
export const headOf = ({ definition }: Site): Node | undefined =>
  remembered(parsed, definition, () => ({ node: parseExpression(definition.signature) })).node

export const idOf = ({ site, facts }: KnownType): string | undefined =>
  site ? `${site.path}:${site.definition.line}:${site.definition.name}` : facts?.lineage[0]

export const isAbstract = ({ site, facts }: KnownType): boolean =>
  (site?.definition.shape?.form ?? facts?.form) === 'abstract'

/** Where the types in a type's definition are looked up. */
function placeInside({ owner, site }: KnownType, depth = 0): Place | undefined {
  const head = site && headOf(site)
  const named = head?.kind === 'operation' ? head.args[0] : head
  const typeVariables = named?.kind === 'curly' ? named.args.slice(1) : []
  return owner instanceof SourceModule && head ? { module: owner, typeVariables, depth: depth + 1 } : undefined
}

export async function typeIn({ name, kind, owner, sites }: Binding, depth = 0): Promise<KnownType | undefined> {
  if (owner instanceof BuiltIn) {
    const facts = kind === 'type' ? await owner.facts(name) : undefined
    return facts?.lineage.length ? { name, owner, facts } : undefined
  }
  const [site, ...others] = sites.filter(
    ({ definition }) => definition.kind !== 'function' && definition.kind !== 'doc',
  )
  if (!site || others.length > 0 || !(owner instanceof SourceModule)) return undefined
  if (site.definition.shape) return { name, owner, site }
  const isAlias = site.definition.kind !== 'variable' && site.definition.alias && site.definition.value
  return isAlias ? typeNamed(parseExpression(isAlias), { module: owner, depth: depth + 1 }) : undefined
}

async function bindingFor(node: Node, { module, view }: Place): Promise<Binding | undefined> {
  const path = namePath(node)
  const occurrence = view?.occurrenceOf(path?.at(-1))
  return occurrence ? view?.bindingOf(occurrence, module) : path && lookUpPath(module, textsOf(path))
}

/** What a type's expression names, without its parameters. A type variable counts as its bound. */
export async function typeNamed(written: Node | undefined, place: Place): Promise<KnownType | undefined> {
  if (!written || isTooDeep(place)) return undefined
  const node = unwrapped(written)
  const [first, ...parameters] = node.args
  if (node.kind === 'unary' && node.text === '<:') return typeNamed(parameters[0], place)
  if (node.kind === 'curly' && first?.text === 'Union') {
    const [only, ...others] = parameters.filter(({ text }) => text !== 'Nothing' && text !== 'Missing')
    const type = others.length === 0 ? await typeNamed(only, deeper(place)) : undefined
    return type && { ...type, isLoose: true }
  }
  if (node.kind === 'curly') {
    const type = await typeNamed(first, place)
    // The parameters of an alias need not be those of what it stands for.
    return type?.facts && COLLECTIONS.test(type.name) && namePath(first)?.at(-1)?.text === type.name
      ? { ...type, item: () => typeNamed(parameters[0], deeper(place)) }
      : type
  }
  const variable = place.typeVariables?.find((each) => node.kind === 'name' && headName(each)?.text === node.text)
  if (variable) return typeNamed(upperBound(variable), deeper(place))
  const occurrence = place.view?.occurrenceOf(node)
  const [local] = (occurrence && place.view?.usesOfLocal(occurrence).filter(({ writes }) => writes)) ?? []
  if (local) return local.isBound ? typeNamed(local.type, deeper(place)) : undefined
  const binding = await bindingFor(node, place)
  return binding && typeIn(binding, place.depth)
}

/** A type and those above it, as far as they are known. `isWhole` says that they all are. */
export async function lineageOf(type: KnownType): Promise<{ types: KnownType[]; ids: string[]; isWhole: boolean }> {
  const [types, ids] = [[] as KnownType[], [] as string[]]
  for (let at: KnownType | undefined = type; at && types.length < MAX_DEPTH * 2;) {
    types.push(at)
    ids.push(...(at.facts?.lineage ?? [idOf(at) ?? '']))
    const place = placeInside(at)
    const above: Node | undefined = at.site && upperBound(headOf(at.site))
    if (at.facts || (place && (!above || above.text === 'Any')))
      return { types, ids, isWhole: !at.site?.definition.isMade }
    at = place && (await typeNamed(above, place))
  }
  return { types, ids, isWhole: false }
}

export function fieldSitesOf({ owner, site }: KnownType, name?: string): Site[] {
  const index = site && owner instanceof SourceModule ? owner.files.get(site.path) : undefined
  if (!site || !index) return []
  const { name: type, firstLine, lastLine } = site.definition
  return (name === undefined ? index.definitions : definitionsNamed(index, name))
    .filter((each) => each.kind === 'field' && each.owner === type && firstLine <= each.line && each.line <= lastLine)
    .map((definition) => ({ path: site.path, definition }))
}

export const fieldNamesOf = (type: KnownType): string[] =>
  type.labels?.map(({ name }) => name) ??
  type.facts?.fields ??
  fieldSitesOf(type).map(({ definition }) => definition.name)

async function typeOfField(
  type: KnownType | undefined,
  name: string,
  { depth }: Place,
): Promise<KnownType | undefined> {
  const [[field], place] = [type ? fieldSitesOf(type, name) : [], type && placeInside(type, depth)]
  const head = field && headOf(field)
  return head && place && typeNamed(declaredIn(head).type, place)
}

async function agreed(all: Promise<KnownType | undefined>[]): Promise<KnownType | undefined> {
  const [first, ...others] = await Promise.all(all)
  if (!first || others.length === 0) return first
  const isSame = others.every((other) => other && idOf(other) === idOf(first) && !other.labels)
  return isSame
    ? { ...first, item: undefined, isLoose: first.isLoose ?? others.find((other) => other?.isLoose)?.isLoose }
    : undefined
}

async function itemOf(collection: Node | undefined, place: Place): Promise<KnownType | undefined> {
  return (await typeOf(collection, deeper(place)))?.item?.()
}

function typeOfLocal(uses: Occurrence[], place: Place): Promise<KnownType | undefined> | undefined {
  const writes = uses.filter((each) => each.writes)
  // An unknown macro may assign to it.
  if (
    writes.length > MAX_DEPTH ||
    writes.some(({ isBound }) => isBound) ||
    uses.some(({ doubt, writes: how }) => doubt && doubt !== 'broken' && how !== 'parameter' && how)
  )
    return undefined
  // A parameter's annotation only picks the method. Any other holds for each assignment.
  const declared = writes.find(({ type, writes: how }) => type && how !== 'parameter')
  if (declared) return typeNamed(declared.type, deeper(place))
  const further = { ...place, depth: (place.depth ?? 0) + writes.length }
  const typeFor = ({ type, value, itemOf: collection, writes: how }: Occurrence): Promise<KnownType | undefined> =>
    type
      ? typeNamed(type, further)
      : collection
        ? itemOf(collection, further)
        : typeOf(how === 'assignment' ? value : undefined, further)
  return agreed(writes.map(typeFor))
}

async function typeOfGlobal(binding: Binding | undefined, place: Place): Promise<KnownType | undefined> {
  const { owner, kind, name = '', sites = [] } = binding ?? {}
  if (!(owner instanceof SourceModule) || (kind !== 'variable' && kind !== 'constant') || sites.length > MAX_DEPTH)
    return undefined
  const there = { module: owner, depth: (place.depth ?? 0) + sites.length }
  const declared = sites.find(({ definition }) => definition.type)?.definition.type
  if (declared) return typeNamed(parseExpression(declared), there)
  // The index does not hold what a top-level loop or `+=` assigns.
  const isChanged = ({ writes, scope }: Occurrence): boolean =>
    writes === 'update' || (writes !== undefined && scope.kind === 'soft' && scope.isAmbiguous(name))
  if (place.view?.occurrencesOf(name).some(isChanged)) return undefined
  return agreed(sites.map(({ definition: { value = '' } }) => typeOf(parseExpression(value), there)))
}

async function typeOfCall({ text, args: [callee] }: Node, place: Place): Promise<KnownType | undefined> {
  if (text || !callee) return undefined
  const made = await typeNamed(callee, place)
  // An abstract type's constructor may give back anything.
  if (made) return isAbstract(made) ? undefined : made
  const { owner, kind, sites = [] } = (await bindingFor(callee, place)) ?? {}
  if (kind !== 'function' || !(owner instanceof SourceModule) || sites.length > MAX_DEPTH) return undefined
  return agreed(
    sites.map((site) => {
      const { returnType, typeVariables } = signatureOf(headOf(site)) ?? {}
      return typeNamed(returnType, { module: owner, typeVariables, depth: (place.depth ?? 0) + 1 })
    }),
  )
}

async function typeOfLiteral(node: Node, place: Place): Promise<KnownType | undefined> {
  const { kind, text, args } = node
  const { keywords } = argumentsIn(kind === 'tuple' ? args : [])
  const labels = keywords.map((item) => (item.kind === 'keyword' ? item.args[0] : item))
  const number = /^\d{1,18}$/.test(text)
    ? 'Int'
    : /^[\d.]+(e[+-]?\d+)?$/.test(text) && /[.e]/.test(text)
      ? 'Float64'
      : undefined
  const isSymbol = kind === 'quote' && args[0]?.kind === 'name' && !/^(true|false)$/.test(args[0].text)
  const name =
    labels.length > 0
      ? 'NamedTuple'
      : kind === 'number'
        ? number
        : isSymbol
          ? 'Symbol'
          : kind === 'name'
            ? 'Bool'
            : LITERALS[kind]
  // What joins or gathers other arrays may be of their kind.
  const isJoined = kind === 'array' && (text !== ',' || args[0]?.kind === 'generator')
  const binding = name === undefined || isJoined ? undefined : await place.module.imported(['Core', name])
  const type = binding && (await typeIn(binding))
  if (type && kind === 'array')
    return { ...type, item: () => agreed(args.slice(0, 100).map((item) => typeOf(item, deeper(place)))) }
  if (!type || labels.length === 0 || labels.some((label) => label?.kind !== 'name')) return type
  return { ...type, labels: (labels as Node[]).map((label) => ({ name: label.text, node: place.view && label })) }
}

export async function typeOf(written: Node | undefined, place: Place): Promise<KnownType | undefined> {
  if (!written || isTooDeep(place)) return undefined
  const node = unwrapped(written)
  const [first, second] = node.args
  switch (node.kind) {
    case '::':
      return typeNamed(second, place)
    case 'call':
      return typeOfCall(node, place)
    case 'index': {
      const item = await itemOf(first, place)
      if (item) return { ...item, isLoose: true }
      const element = await typeNamed(first, place)
      const array = element && (await typeOfLiteral({ ...node, kind: 'array', text: ',', args: [] }, place))
      return array && { ...array, item: async () => element }
    }
    case '.': {
      const binding = await bindingFor(node, place)
      return binding
        ? typeOfGlobal(binding, place)
        : typeOfField(await typeOf(first, deeper(place)), second?.text ?? '', place)
    }
    case 'name': {
      if (node.text === 'true' || node.text === 'false') return typeOfLiteral(node, place)
      const occurrence = place.view?.occurrenceOf(node)
      const uses = (occurrence && place.view?.usesOfLocal(occurrence)) ?? []
      return uses.length > 0 ? typeOfLocal(uses, place) : typeOfGlobal(await bindingFor(node, place), place)
    }
    default:
      return typeOfLiteral(node, place)
  }
}

export const placeIn = (view: View, offset: number): Place => ({ view, module: view.moduleAt(offset) })
