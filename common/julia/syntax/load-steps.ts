// What a file is certain to do when it is loaded, as far as its text tells.
import { importedPackages } from './imports'
import { isCode, lexLines, type Scope } from './lexer'

export interface LoadSteps {
  /** Every module that it defines, under whatever condition. */
  modules: string[]
  imports: { name: string; line: number }[]
  includes: { names: string[]; line: number }[]
  /** It includes or evaluates something outside any module, which may be what defines the package. */
  delegates: boolean
  /** It stops in the middle of something. */
  isCutOff: boolean
}

const LITERAL = String.raw`"[^"\\$]+"`
const INCLUDE = new RegExp(
  String.raw`^include\((?:${LITERAL}|joinpath\((?:@__DIR__, ?)?${LITERAL}(?:, ?${LITERAL})*\))\)$`,
)

const isUnconditional = (scope: Scope | null): boolean =>
  scope === null || (scope.kind === 'block' && scope.keyword.endsWith('module') && isUnconditional(scope.parent))

/** The statements that begin outside every block but a module, each without its comments. */
function* statementsOf(text: string, steps: LoadSteps): Generator<{ code: string; line: number }> {
  let [code, start, number, last, isOutermost] = ['', 0, 0, '', true]
  let isOpen = false
  for (const { line, tokens, before, after } of lexLines(text)) {
    number++
    for (const token of tokens) {
      const word = line.slice(token.start, token.end)
      if (token.kind === 'comment' || (token.kind === 'space' && !isOpen)) continue
      if (!isOpen) [code, start, isOutermost, isOpen] = ['', number, before.scope === null, true]
      if (token.kind === 'type' && /^(bare)?module$/.test(last)) steps.modules.push(word)
      if (isCode(token) && /^(include|@?eval)$/.test(word) && isOutermost) steps.delegates = true
      code += word
      if (token.kind !== 'space') last = word
    }
    const lastKind = tokens.findLast(({ kind }) => kind !== 'space' && kind !== 'comment')?.kind
    steps.isCutOff = after.scope !== null && last !== 'end'
    // An import may end in an operator's name.
    const awaitsOperand = lastKind === 'operator' && (last === ':' || !/^(using|import|export) /.test(code))
    if (!isOpen || !lastKind || awaitsOperand || last === ',' || !isUnconditional(after.scope)) {
      code += ' '
      continue
    }
    isOpen = false
    yield { code: code.trim(), line: start }
  }
}

export function loadStepsOf(text: string): LoadSteps {
  const steps: LoadSteps = { modules: [], imports: [], includes: [], delegates: false, isCutOff: false }
  for (const { code, line } of statementsOf(text, steps)) {
    const statement = code.replace(/^(bare)?module \S+?[ ;]+/, '').replace(/^@reexport +/, '')
    // What follows a semicolon or a block's start may be under a condition.
    const [first = ''] = statement.split(';', 1)
    if (/^(using|import) /.test(first)) steps.imports.push(...importedPackages(first).map((name) => ({ name, line })))
    else if (INCLUDE.test(first.trim()))
      steps.includes.push({ names: (first.match(/"[^"]+"/g) ?? []).map((name) => name.slice(1, -1)), line })
  }
  return steps
}
