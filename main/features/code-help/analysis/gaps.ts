// Whether a module may have a name that reading its source does not find. Rules keep quiet where it may.
import { definitionsNamed, type FileIndex } from '../reading/file-index'
import { couldBe } from '../reading/values'
import { BuiltIn, lookUpPath, remembered, type Binding, type Namespace } from './namespace'
import { selectedBy, SourceModule } from './source-module'

/** Julia gives these to every module, or takes them as syntax. */
const IMPLICIT = /^(include|eval|new|cglobal|(c|llvm|std|fast|this)call|cdecl|_+|__\w+__)$/

const mentionedIn = new WeakMap<FileIndex, Set<string>>()

export function fileMentions(index: FileIndex, name: string): boolean {
  // A macro's name is made without its `@`.
  const forms = [name, name.replace(/^@/, '')]
  const mentioned = remembered(mentionedIn, index, () => new Set(index.mentioned))
  return forms.some((form) => mentioned.has(form) || index.spelled.some((pattern) => couldBe(pattern, form)))
}

const mentions = ({ files }: SourceModule, name: string): boolean =>
  [...files.values()].some((index) => fileMentions(index, name))

/** Whether `eval` or a macro in a module's program may define the name, or add a method to it. */
export const mayGenerate = (module: SourceModule, name: string): boolean =>
  [...module.files.values()].some(({ opaque }) => opaque.length > 0) && mentions(module, name)

interface MacroUse {
  binding: Binding | undefined
  isBare: boolean
}

const macrosIn = new WeakMap<SourceModule, Promise<MacroUse[]>>()

/** The unknown macros at a module's top level, each once. */
function macrosOf(module: SourceModule): Promise<MacroUse[]> {
  return remembered(macrosIn, module, () => {
    const calls = module.parts.flatMap(({ index, scope }) => index.macros.filter((each) => each.scope === scope))
    const distinct = new Map(calls.map((call) => [`${call.path.join('.')} ${call.isBare}`, call]))
    return Promise.all(
      [...distinct.values()].map(async ({ path, isBare }) => ({ isBare, binding: await lookUpPath(module, path) })),
    )
  })
}

/** Whether some of its code was not read. */
export const hasUnreadCode = (module: SourceModule): boolean =>
  module.hasGaps ||
  module.isIsolated ||
  module.parts.some(({ index, scope }) => index.open.includes(scope)) ||
  // With its own `include`, a program may load anything.
  [...module.files.values()].some((index) => definitionsNamed(index, 'include').some(({ qualifier }) => !qualifier))

/** `isSlip` says that the name is plainly a slip of the fingers, and so none that code would compute. */
export async function mayDefine(module: SourceModule, name: string, isSlip = false): Promise<boolean> {
  if (module.learned) return false
  const computes = !isSlip && module.parts.some(({ index, scope }) => index.computing.includes(scope))
  if (computes || hasUnreadCode(module) || mayGenerate(module, name)) return true
  return (await macrosOf(module)).some(({ binding, isBare }) => {
    // A macro that is not found is no reason to doubt that it is not.
    if (!binding) return !isSlip && !name.startsWith('@')
    if (!(binding.owner instanceof SourceModule)) return false
    const makesAny =
      binding.sites.every(({ definition }) => definition.kind === 'doc') ||
      binding.sites.some(({ definition }) => definition.makesNames)
    return (!isSlip && (makesAny || (isBare && binding.owner.files !== module.files))) || mentions(binding.owner, name)
  })
}

async function mayExport(
  used: Namespace | undefined,
  name: string,
  isSlip: boolean,
  seen: Set<Namespace>,
): Promise<boolean> {
  if (!(used instanceof SourceModule)) return used instanceof BuiltIn ? !(await used.isKnown()) : true
  if (seen.has(used) || used.learned) return false
  seen.add(used)
  const writesExports = (module: Namespace | undefined): boolean =>
    module instanceof SourceModule ? [...module.files.values()].some((index) => index.writesExports) : !module
  const macros = await macrosOf(used)
  const isComputed = used.computesExports || macros.some(({ binding }) => writesExports(binding?.owner))
  if (hasUnreadCode(used) || (isComputed && ((await used.lookUp(name)) || (await mayHave(used, name, isSlip, seen)))))
    return true
  for (const passedOn of used.imports.filter(({ reexports }) => reexports)) {
    if (selectedBy(passedOn, name) !== undefined) return true
    if (!passedOn.names && (await mayExport(await used.moduleOf(passedOn), name, isSlip, seen))) return true
  }
  return false
}

/** For a name that was not found there. */
export async function mayHave(
  module: Namespace | undefined,
  name: string,
  isSlip = false,
  seen = new Set<Namespace>(),
): Promise<boolean> {
  if (module instanceof BuiltIn) return (await module.facts(name))?.kind !== ''
  if (!(module instanceof SourceModule) || IMPLICIT.test(name)) return true
  if (module.learned) return false
  if (module.imports.some((used) => selectedBy(used, name) !== undefined) || (await mayDefine(module, name, isSlip)))
    return true
  for (const used of module.plainUsings)
    if (await mayExport(await module.moduleOf(used), name, isSlip, seen)) return true
  return false
}
