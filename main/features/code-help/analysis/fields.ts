// Which field of which type a name stands for.
import { definitionsNamed } from '../reading/file-index'
import type { Occurrence } from '../reading/scope'
import type { Node } from '../syntax/node'
import { argumentsIn, headName, signatureOf } from '../syntax/shapes'
import { mayDefine, mayGenerate } from './gaps'
import type { Site } from './namespace'
import type { Project } from './project'
import { SourceModule } from './source-module'
import { fieldSitesOf, headOf, idOf, isAbstract, lineageOf, placeIn, typeNamed, typeOf, type KnownType } from './types'
import type { View } from './view'

/** The type whose field it names, if it is a name that may name one and the type is known. */
export async function holderOf(view: View, occurrence: Occurrence): Promise<KnownType | undefined> {
  const { form, owner, start } = occurrence
  const place = placeIn(view, start)
  const struct = form === 'field' ? owner : view.localScopeOf(occurrence)?.fieldsOf
  if (struct) return typeNamed(headName(struct.args[0]), place)
  if (form === 'member' || form === 'destructured') return typeOf(owner, place)
  if ((form !== 'label' && form !== 'shorthand') || owner?.kind !== 'call') return undefined
  // The keywords of the constructor that `@kwdef` makes. It takes nothing else.
  const made =
    argumentsIn(owner.args.slice(1)).positional.length === 0 ? await typeNamed(owner.args[0], place) : undefined
  return made?.site?.definition.shape?.hasKeywords ? made : undefined
}

/** The fields of that name in the program and the project. For an abstract type, only those of the types below it. */
export async function candidateFields(
  project: Project,
  module: SourceModule,
  name: string,
  above?: KnownType,
): Promise<Site[]> {
  const files = new Map([...(above?.owner instanceof SourceModule ? above.owner.files : []), ...module.files])
  for (const path of project.editable) {
    const index = files.has(path) ? undefined : (await project.sources.get(path))?.index
    if (index) files.set(path, index)
  }
  const fields = [...files].flatMap(([path, index]) =>
    definitionsNamed(index, name).flatMap((definition) => (definition.kind === 'field' ? { path, definition } : [])),
  )
  const isBelow = async ({ path, definition: { line, column, owner = '' } }: Site): Promise<boolean> => {
    const [home] = (await project.modulesIn(path))(line, column)
    const type = home && (await typeNamed({ kind: 'name', text: owner, start: 0, end: 0, args: [] }, { module: home }))
    return !type || (await lineageOf(type)).ids.includes(idOf(above as KnownType) ?? '')
  }
  const kept = above ? await Promise.all(fields.map(isBelow)) : []
  const below = fields.filter((_, at) => kept[at])
  return below.length > 0 ? below : fields
}

/** Whether `getproperty` may give a value of this type other properties than its fields. */
export async function mayMakeProperties(type: KnownType, user: SourceModule): Promise<boolean> {
  if (type.labels) return false
  if (type.facts) return type.facts.makesProperties
  const { types, ids, isWhole } = await lineageOf(type)
  if (!isWhole || isAbstract(type) || type.site?.definition.isMade) return true
  const homes = new Set([user, ...types.map(({ owner }) => owner).filter((owner) => owner instanceof SourceModule)])
  for (const home of homes) {
    // As `@forward Wrapper.inner Base.getproperty` does.
    if (await mayDefine(home, 'getproperty', !mayGenerate(home, type.name))) return true
    for (const [path, index] of home.files)
      for (const definition of ['getproperty', 'setproperty!'].flatMap((name) => definitionsNamed(index, name))) {
        const { positional: [first] = [], typeVariables } = signatureOf(headOf({ path, definition })) ?? {}
        const written: Node | undefined = first?.kind === '::' ? first.args.at(-1) : undefined
        const covered = await typeNamed(written, { module: home, typeVariables })
        if (definition.kind !== 'doc' && (!covered || ids.includes(idOf(covered) ?? ''))) return true
      }
  }
  return false
}

export const fieldAt = (type: KnownType | undefined, { name }: Occurrence): Site | undefined =>
  type && fieldSitesOf(type, name)[0]
