// soft-scope, uncalled-function and nothing-comparison: statements that do not do what they seem to.
import type { Diagnostic } from '@common/features/code-help/model'
import { mayDefine } from '../analysis/gaps'
import { methodsOf, takenBy } from '../analysis/methods'
import { isVariable, type Occurrence } from '../reading/scope'
import { nodesAround, type Node } from '../syntax/node'
import { calledName, isWord, signatureOf } from '../syntax/shapes'
import { finding, findingsFor, insertion, rangeIn, replacement, type Subject } from './finding'

/** The first assignment of each global that a top-level loop makes local for want of `global`. */
export function checkSoftScope(subject: Subject): Promise<Diagnostic[]> {
  const { path, view } = subject
  const reported = new Set<string>()
  const isSuspect = ({ writes, isChecked, scope, name }: Occurrence): boolean =>
    writes !== undefined &&
    isChecked &&
    scope.kind === 'soft' &&
    scope.ownerOf(name) !== undefined &&
    scope.isAmbiguous(name)
  return findingsFor(subject, view.occurrences.filter(isSuspect), (occurrence) => {
    const { name, start } = occurrence
    const [around, at, module] = [
      nodesAround(view.tree.root, occurrence),
      rangeIn(view, occurrence),
      view.moduleAt(start),
    ]
    const loop = around.find(({ kind }) => kind === 'for' || kind === 'while')
    const isGlobal = module
      .sitesOf(name)
      .some(
        ({ path: file, definition }) =>
          definition.kind === 'variable' &&
          !definition.doubtful &&
          module.runsBefore(file, definition.line, path, at.line),
      )
    if (!loop || !isGlobal || reported.has(`${loop.start} ${name}`)) return undefined
    reported.add(`${loop.start} ${name}`)
    const [block, assignment] = around.slice(-3)
    const isStatement = block?.kind === 'block' && /^(=|update)$/.test(assignment?.kind ?? '')
    const message = `At the prompt this assigns to the global ${name}. In a file it makes a new ${name} for each turn of the loop, and the global is left alone. Write “global ${name}”, or put the loop in a function.`
    return finding(
      'soft-scope',
      'warning',
      at,
      message,
      isStatement && { label: 'Add global', edits: [insertion(at.line, at.column, 'global ')] },
    )
  })
}

export function checkUncalled(subject: Subject): Promise<Diagnostic[]> {
  const { project, path, view, index } = subject
  // A cell's value is shown, and `include` gives back a file's last value.
  const isUsed = ({ end }: Occurrence): boolean =>
    index.isNotebook || (end === view.tree.root.args.at(-1)?.end && project.isIncluded(path))
  const suspects = view.occurrences.filter(
    (each) => each.isDiscarded && each.isChecked && isWord(each.name) && !isUsed(each),
  )
  return findingsFor(subject, suspects, async (occurrence) => {
    const [binding, module] = [await view.bindingOf(occurrence), view.moduleAt(occurrence.start)]
    if (
      binding?.kind !== 'function' ||
      binding.sites.some(({ definition: { kind } }) => kind !== 'function' && kind !== 'doc')
    )
      return undefined
    if (binding.sites.length === 0 && (await mayDefine(module, binding.name))) return undefined
    const needsNothing = (await methodsOf(project, binding)).some(
      (method) => method.signature && takenBy(method).least === 0,
    )
    const whole = { start: occurrence.owner?.start ?? occurrence.start, end: occurrence.end }
    const [at, name] = [rangeIn(view, whole), view.textOf(whole)]
    const message = `This names the function ${name} and does nothing with it. To call it, write ${name}(${needsNothing ? '' : '…'}).`
    return finding(
      'uncalled-function',
      'warning',
      at,
      message,
      needsNothing && { label: 'Call It', edits: [insertion(at.endLine, at.endColumn, '()')] },
    )
  })
}

/** A test may well be about `==` itself, and so is a method of it. */
const isDeliberate = (node: Node): boolean =>
  (calledName(node) ?? '').startsWith('@test_') ||
  calledName(node) === '@test' ||
  (/^(function|=)$/.test(node.kind) &&
    /(==|!=|isequal)\)?$/.test(
      (signatureOf(node.args[0])?.callee?.args.at(-1) ?? signatureOf(node.args[0])?.callee)?.text ?? '',
    ))

export function checkNothing(subject: Subject): Promise<Diagnostic[]> {
  const { view } = subject
  const suspects = view
    .occurrencesOf('nothing')
    .filter((each) => isVariable(each) && !each.doubt && !view.localScopeOf(each))
  return findingsFor(subject, suspects, (occurrence) => {
    const around = nodesAround(view.tree.root, occurrence)
    const [{ kind, args }, last] = [around.at(-2) as Node, occurrence.node]
    const operator = kind === 'operation' && args.length === 3 && args.includes(last) ? args[1] : undefined
    const isBroadcast = around.some((node) => /^@(\.|__dot__)$/.test(calledName(node) ?? '') || node.kind === 'quote')
    if (!operator || !/^(==|!=|≠)$/.test(operator.text) || isBroadcast || around.some(isDeliberate)) return undefined
    const better = operator.text === '==' ? '===' : '!=='
    const message = `Compare with nothing by ${better}, or by isnothing. ${operator.text} can be given another meaning, gives missing for missing, and keeps Julia from narrowing the type.`
    const edits = [replacement(rangeIn(view, operator), operator.text, better)]
    return finding('nothing-comparison', 'warning', rangeIn(view, around.at(-2) as Node), message, {
      label: `Write ${better}`,
      edits,
    })
  })
}
