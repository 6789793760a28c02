// unused-variable and untyped-global.
import type { Diagnostic } from '@common/features/code-help/model'
import { remembered } from '../analysis/namespace'
import { isVariable, type Occurrence } from '../reading/scope'
import { holds, nodesAround } from '../syntax/node'
import { finding, findingsFor, insertion, rangeIn, replacement, type Subject } from './finding'

export function checkUnusedVariables(subject: Subject): Promise<Diagnostic[]> {
  const { view } = subject
  // A macro or a string such as md"…" may read a variable unseen.
  const readers = [
    ...view.analysis.unknownMacros,
    ...view.occurrences.filter(({ name }) => /^@(?!(r|raw|v)_).*_(str|cmd)$/.test(name)),
  ]
  const doubted = new Map<string, Occurrence[]>()
  for (const each of view.occurrences) if (each.doubt) remembered(doubted, each.name, () => []).push(each)
  const isSuspect = ({ writes, doubt, name, isQuoted, scope }: Occurrence): boolean =>
    writes === 'assignment' && !doubt && !isQuoted && !name.startsWith('_') && scope.kind !== 'global'
  return findingsFor(subject, view.occurrences.filter(isSuspect), (occurrence) => {
    const [scope, uses, { name }] = [view.localScopeOf(occurrence), view.usesOfLocal(occurrence), occurrence]
    if (
      !scope ||
      scope.isAmbiguous(name) ||
      uses[0] !== occurrence ||
      uses.some(({ writes }) => writes !== 'assignment')
    )
      return undefined
    if (readers.some(({ start }) => holds(scope, start))) return undefined
    if (doubted.get(name)?.some(({ start }) => holds(scope, start))) return undefined
    const [block, assignment] = nodesAround(view.tree.root, occurrence).slice(-3)
    const left = { start: occurrence.start, end: occurrence.value?.start ?? 0 }
    const isRemovable =
      uses.length === 1 && block?.kind === 'block' && assignment?.kind === '=' && !view.textOf(left).includes('\n')
    const fix = isRemovable && {
      label: `Remove “${name} =”`,
      edits: [replacement(rangeIn(view, left), view.textOf(left), '')],
    }
    return finding(
      'unused-variable',
      'hint',
      rangeIn(view, occurrence),
      `${name} gets a value, but nothing reads it.`,
      fix,
    )
  })
}

export function checkGlobals(subject: Subject): Promise<Diagnostic[]> {
  const { view, path } = subject
  const reported = new Set<string>()
  const isSuspect = (each: Occurrence): boolean =>
    each.isInFunction &&
    !each.doubt &&
    !each.isQuoted &&
    isVariable(each) &&
    (!each.writes || each.writes === 'update') &&
    !view.localScopeOf(each)
  return findingsFor(subject, view.occurrences.filter(isSuspect), async (occurrence) => {
    const binding = await view.bindingOf(occurrence)
    const { name } = occurrence
    if (
      binding?.kind !== 'variable' ||
      binding.sites.some(({ definition }) => definition.type || definition.kind !== 'variable')
    )
      return undefined
    const key = `${nodesAround(view.tree.root, occurrence).find(({ kind }) => /^(function|=|->)$/.test(kind))?.start} ${name}`
    const [site, ...others] = binding.sites
    if (
      reported.has(key) ||
      !site ||
      binding.sites.every(({ definition }) => definition.isMade && !definition.isHidden)
    )
      return undefined
    reported.add(key)
    const { line, column, doubtful } = site.definition
    const writes = view.occurrencesOf(name).filter((each) => each.writes && !view.localScopeOf(each))
    const isSetOnce =
      others.length === 0 &&
      site.path === path &&
      !doubtful &&
      column === 1 &&
      writes.length === 1 &&
      writes[0]?.writes === 'assignment' &&
      subject.program.indices.size === 1
    const message = `${name} is a global whose type may change, so Julia cannot make this function fast. Pass it as an argument, or make it const.`
    return finding(
      'untyped-global',
      'hint',
      rangeIn(view, occurrence),
      message,
      isSetOnce && { label: `Make ${name} const`, edits: [insertion(line, 1, 'const ')] },
    )
  })
}
