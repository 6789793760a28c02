// Finds what may be a mistake, from one file alone. rules.ts decides, once it knows the whole program.
import type { Lines } from '@common/platform/lines'
import { analyse } from './analysis'
import type { Suspect } from './file-index'
import { macroCall, namePath, partsOf, PLAIN_MACROS, signatureOf, type Node } from './syntax'

/** At the top level of a file or a module. */
export interface Statement {
  node: Node
  scope: string
  isDocumented: boolean
}

const BLOCKS =
  /^(source_file|(module|function|macro)_definition|(compound|let|if|for|while|try)_statement|(else|elseif|catch|finally|do)_clause)$/
const LOOPS = /^(for|while)_statement$/

/** The first assignment of each name that a top-level loop makes local for want of `global`. */
export function softScopeSuspects(loop: Node, scope: string, lines: Lines): Suspect[] {
  const found = new Map<string, Suspect>()
  for (const { name, start, end, scope: at, writes, inMacro } of analyse(loop).occurrences) {
    if (!writes || inMacro || found.has(name) || !at.ownerOf(name) || !at.isAmbiguous(name)) continue
    const assignment = loop.descendantForIndex(start, end)?.parent
    const isStatement = assignment?.type.includes('assignment') && BLOCKS.test(assignment.parent?.type ?? '')
    found.set(name, {
      rule: 'soft-scope',
      name,
      text: name,
      scope,
      ...lines.range(start, end),
      detail: isStatement ? 'fixable' : undefined,
    })
  }
  return [...found.values()]
}

/** Whether nothing uses the value of a statement. */
function isDiscarded(node: Node): boolean {
  const { parent } = node
  if (!parent || !BLOCKS.test(parent.type)) return false
  const siblings = partsOf(parent)
  const at = siblings.findIndex(({ id }) => id === node.id)
  const isHead = at === 0 && /^(if_statement|elseif_clause|while_statement|module_definition)$/.test(parent.type)
  // After a string, it is what that string documents.
  if (isHead || /string_literal$/.test(siblings[at - 1]?.type ?? '') || /^@doc\b/.test(siblings[at - 1]?.text ?? ''))
    return false
  if (siblings[at + 1] && !siblings[at + 1]?.type.endsWith('_clause')) return true
  if (LOOPS.test(parent.type) || /^(source_file|module_definition|finally_clause)$/.test(parent.type)) return true
  if (/^(function_definition|macro_definition|do_clause)$/.test(parent.type)) return false
  const whole = parent.type.endsWith('_clause') ? parent.parent : parent
  return whole !== null && isDiscarded(whole)
}

const VERSION_TEST = /VERSION|isdefined/

/** Whether the code around a node leaves no doubt about what it means, and that it is meant to run. */
function isPlain(node: Node): boolean {
  for (let above = node.parent; above; above = above.parent) {
    const { type } = above
    if (type === 'ERROR' || type.startsWith('quote_') || type === 'try_statement') return false
    if (
      type === 'macrocall_expression' &&
      !PLAIN_MACROS.has(macroCall(above).name) &&
      !/^@(testset|time|test)$/.test(macroCall(above).name)
    )
      return false
    if (
      /^(if_statement|(binary|ternary)_expression)$/.test(type) &&
      VERSION_TEST.test(above.text.slice(0, node.startIndex - above.startIndex))
    )
      return false
  }
  return true
}

const BARE_NAME =
  /^[ \t]*(?!(?:end|else|begin|try|catch|finally|return|break|continue|nothing|true|false|quote|let)\b)([\p{L}_][\p{L}\p{N}_!.]*)[ \t]*;?[ \t]*(?:#.*)?$/dgmu
const REMOVED_NAME =
  /(?<![\w.@:])(?:Base\.Test|Pkg\.(?:clone|dir)(?=\()|JULIA_HOME|(?:srand|whos|quit)(?=\()|Array(?=\(\s*[A-Z][\w{}, ]*,))(?![\w!])/dg

function isCalledAndNotDefined(callee: Node): boolean {
  const call = callee.parent
  if (call?.type !== 'call_expression') return false
  let head = call
  while (head.parent && /^(typed|where)_expression$/.test(head.parent.type)) head = head.parent
  return (
    head.parent?.type !== 'signature' &&
    !(head.parent?.type === 'assignment' && head.parent.firstChild?.id === head.id && signatureOf(head))
  )
}

/** Bare names and names that Julia has dropped. The text is searched first, so that few nodes are looked at. */
export function nameSuspects(statements: Statement[], lines: Lines): Suspect[] {
  const suspects: Suspect[] = []
  const analyses = new Map<Statement, ReturnType<typeof analyse>>()
  const plain = statements
    .filter(({ node }) => node.type !== 'module_definition')
    .map((statement) => ({ statement, start: statement.node.startIndex, end: statement.node.endIndex }))

  for (const [rule, pattern] of [
    ['uncalled-function', BARE_NAME],
    ['removed-api', REMOVED_NAME],
  ] as const) {
    let next = 0
    for (const match of lines.text.matchAll(pattern)) {
      const [start, end] = match.indices?.at(-1) ?? [0, 0]
      while ((plain[next]?.end ?? Infinity) < end) next++
      const statement = (plain[next]?.start ?? Infinity) <= start ? plain[next]?.statement : undefined
      const node = statement && !statement.node.hasError && statement.node.namedDescendantForIndex(start, end)
      const name = lines.text.slice(start, end)
      const root = node && node.text === name && namePath(node)?.[0]
      if (!statement || !node || !root) continue
      const fits =
        rule === 'uncalled-function'
          ? isDiscarded(node)
          : name === 'Base.Test' || name === 'JULIA_HOME' || isCalledAndNotDefined(node)
      if (!fits || !isPlain(node)) continue

      const analysis = analyses.get(statement) ?? analyse(statement.node)
      analyses.set(statement, analysis)
      const use = analysis.occurrences.find((occurrence) => occurrence.start === start)
      if (!use || use.writes || use.scope.ownerOf(use.name)) continue
      const whole = rule === 'removed-api' && node.parent?.type === 'call_expression' ? node.parent : node
      const isLast =
        statement === statements.at(-1) && statement.scope === '' && end > lines.text.trimEnd().lastIndexOf('\n')
      suspects.push({
        rule,
        name,
        text: whole.text,
        scope: statement.scope,
        ...lines.range(start, whole.endIndex),
        detail: isLast ? 'last' : undefined,
      })
    }
  }
  return suspects
}
