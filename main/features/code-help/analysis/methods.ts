// The methods of a function, and which of them fit a call.
import { definitionsNamed } from '../reading/file-index'
import type { Node } from '../syntax/node'
import { parseExpression } from '../syntax/parse'
import { argumentsIn, declaredIn, signatureOf, unwrapped, type Signature } from '../syntax/shapes'
import { askAboutName, type Described } from './messages'
import { BuiltIn, isSameBinding, isSameSite, lookUpPath, type Binding, type Site } from './namespace'
import type { Project } from './project'
import { SourceModule } from './source-module'
import {
  fieldSitesOf,
  headOf,
  idOf,
  isAbstract,
  lineageOf,
  typeIn,
  typeNamed,
  typeOf,
  type KnownType,
  type Place,
} from './types'

export interface Method {
  label: string
  /** Absent where it could not be read. */
  signature?: Signature
  /** Where its types are looked up. */
  module?: SourceModule
  site?: Site
  described?: Described
}

/** The calls that a method takes. */
export interface Takes {
  least: number
  most: number
  /** Absent where it takes any. */
  keywords?: string[]
  required?: string[]
}

/** What a call gives. */
export interface Given {
  positional: (Node | undefined)[]
  keywords: Node[]
  /** There may be more than is written, through `...`. */
  hasMore: boolean
  hasMoreKeywords: boolean
}

export async function askAbout(question: 'docs' | 'methods', { owner, name }: Binding): Promise<Described[]> {
  if (!(owner instanceof BuiltIn)) return []
  return (
    (await owner.about(`${question} ${name}`, (ask, title) => askAboutName[question](ask, { owner: title, name })))
      ?.found ?? []
  )
}

type PlacedSite = Site & { module?: SourceModule }

/** Its own definitions, and the methods that the project and its own package add to it from other modules. */
export async function sitesOf(project: Project, binding: Binding): Promise<PlacedSite[]> {
  const { owner, kind, name } = binding
  const home = owner instanceof SourceModule ? owner : undefined
  const sites: PlacedSite[] = binding.sites.map((site) => ({ ...site, module: home }))
  const paths = /^(function|type|macro)$/.test(kind)
    ? new Set([...(home?.files.keys() ?? []), ...project.editable])
    : []
  for (const path of paths) {
    const index = (await project.sources.get(path))?.index
    for (const definition of index ? definitionsNamed(index, name) : []) {
      if (definition.kind === 'field' || sites.some((site) => isSameSite(site, { path, definition }))) continue
      const [module] = (await project.modulesIn(path))(definition.line, definition.column)
      if (isSameBinding(await lookUpPath(module, [...(definition.qualifier ?? []), name]), binding))
        sites.push({ path, definition, module })
    }
  }
  return sites
}

export const methodAt = ({ module, ...site }: PlacedSite): Method => ({
  ...{ site, module },
  label: site.definition.signature,
  signature: signatureOf(headOf(site)),
})

/** Those that Julia and `@kwdef` make for a struct. */
export function madeConstructors(type: KnownType | undefined): Method[] {
  const { site, name, owner } = type ?? {}
  if (!type || !site?.definition.shape || isAbstract(type)) return []
  const fields = fieldSitesOf(type).map((field) => ({ name: field.definition.name, head: headOf(field) }))
  const labels = [
    site.definition.shape.hasConstructor ? [] : `${name}(${fields.map((field) => field.name).join(', ')})`,
    site.definition.shape.hasKeywords
      ? `${name}(; ${fields.map((field) => (field.head && !declaredIn(field.head).value ? field.name : `${field.name} = …`)).join(', ')})`
      : [],
  ].flat()
  return labels.map((label) => ({
    label,
    site,
    module: owner as SourceModule,
    signature: signatureOf(parseExpression(label)),
  }))
}

/** `from` is where the types in the signatures of Julia's own methods are looked up. */
export async function methodsOf(project: Project, binding: Binding, from?: SourceModule): Promise<Method[]> {
  const written = (await sitesOf(project, binding)).filter(
    ({ definition: { kind, signature } }) => kind === 'function' && signature.includes('('),
  )
  const made = binding.kind === 'type' ? madeConstructors(await typeIn(binding)) : []
  const builtIn = (await askAbout('methods', binding)).map((described) => ({
    ...{ described, module: from },
    label: described.label,
    signature: signatureOf(parseExpression(described.label)),
  }))
  return [...written.map(methodAt), ...made, ...builtIn]
}

const isRest = (parameter: Node): boolean => {
  const { target, type, takesRest } = declaredIn(parameter)
  const head = type?.kind === 'curly' ? type.args[0] : type
  // `$args` and a macro may stand for any number of parameters.
  return (
    takesRest === true ||
    head?.text === 'Vararg' ||
    /^(\$|macrocall)$/.test(target?.kind ?? '') ||
    head?.kind === 'where'
  )
}

export function takenBy({ signature, described }: Method): Takes {
  if (!signature) return { least: 0, most: Infinity }
  const { positional, keywords } = signature
  const nameOf = (keyword: Node): string => declaredIn(keyword).target?.text ?? ''
  return {
    least: positional.filter((each) => !isRest(each) && !declaredIn(each).value).length,
    most: positional.some(isRest) ? Infinity : positional.length,
    keywords: keywords.some((each) => isRest(each) || each.text === '...') ? undefined : keywords.map(nameOf),
    // Julia prints no defaults.
    required: described ? [] : keywords.filter((each) => !isRest(each) && !declaredIn(each).value).map(nameOf),
  }
}

/** Of a call, or of a `do` around one. */
export function givenTo(node: Node): Given {
  const call = node.kind === 'do' ? (node.args[0] as Node) : node
  const { positional, keywords } = argumentsIn(call.args.slice(1))
  const mayBeMany = (item: Node): boolean => /^(\.\.\.|macrocall|\$)$/.test(unwrapped(item).kind)
  const labels = keywords.map((item) =>
    item.kind === 'keyword' ? item.args[0] : item.kind === '.' ? item.args[1] : item,
  )
  const firstMany = positional.findIndex(mayBeMany)
  return {
    positional: [
      ...(node === call ? [] : [undefined]),
      // After a splat, the place of an argument is not known.
      ...positional.flatMap((item, at) =>
        mayBeMany(item) ? [] : [firstMany >= 0 && at > firstMany ? undefined : item],
      ),
    ],
    keywords: labels.filter((label): label is Node => label?.kind === 'name'),
    hasMore: firstMany >= 0,
    hasMoreKeywords:
      labels.some((label) => label?.kind !== 'name') || positional.some(({ kind }) => kind === 'macrocall'),
  }
}

export const fitsCount = ({ least, most }: Takes, { positional: { length }, hasMore }: Given): boolean =>
  length <= most && (hasMore || length >= least)

export const unknownKeywords = ({ keywords }: Takes, given: Given): Node[] =>
  given.keywords.filter(({ text }) => keywords && !keywords.includes(text))

export const missingKeywords = ({ required = [] }: Takes, given: Given): string[] =>
  given.hasMoreKeywords ? [] : required.filter((name) => !given.keywords.some(({ text }) => text === name))

export const fits = (takes: Takes, given: Given): boolean =>
  fitsCount(takes, given) && unknownKeywords(takes, given).length + missingKeywords(takes, given).length === 0

/** Whether no value can be of both types. */
async function areApart(a: KnownType | undefined, b: KnownType | undefined): Promise<boolean> {
  if (!a || !b || a.isLoose || b.isLoose) return false
  const [above, otherAbove] = [await lineageOf(a), await lineageOf(b)]
  return (
    above.isWhole && otherAbove.isWhole && !above.ids.includes(idOf(b) ?? '') && !otherAbove.ids.includes(idOf(a) ?? '')
  )
}

/** Those that the call may reach, by count, keywords and the types that are known. If none fits, all of them. */
export async function narrowed(methods: Method[], given: Given, place: Place, isBroadcast = false): Promise<Method[]> {
  const byShape = methods.filter((method) => fits(takenBy(method), given))
  const types = await Promise.all(given.positional.map((argument) => typeOf(isBroadcast ? undefined : argument, place)))
  const mayFit = async ({ signature, module }: Method): Promise<boolean> => {
    for (const [at, parameter] of signature && module ? signature.positional.entries() : []) {
      if (isRest(parameter)) break
      const { typeVariables } = signature as Signature
      const wanted =
        types[at] && (await typeNamed(declaredIn(parameter).type, { module: module as SourceModule, typeVariables }))
      if (await areApart(types[at], wanted)) return false
    }
    return true
  }
  const verdicts = await Promise.all(byShape.map(mayFit))
  return [byShape.filter((_, at) => verdicts[at]), byShape, methods].find(({ length }) => length > 0) ?? []
}
