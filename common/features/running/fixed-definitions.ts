// What a running Julia cannot redefine before 1.12: the layout of a type, and the value of a constant.
import type { ReplInfo } from '@common/julia/contract/repl'
import { isCode, lexLines } from '@common/julia/syntax/lexer'
import { hasFeatureOf } from '@common/julia/versions'

const OPENING =
  /^(?:@[\w.]+ )*(?:(?:mutable )?(struct)|(?:abstract|primitive) (type)|(const)|@(enum)) ([\p{L}_][\p{L}\p{N}_!]*)/u

/** The code of each, without comments, spacing or inner constructors, by a name such as "struct Point". */
function fixedDefinitions(text: string): Map<string, string> {
  const found = new Map<string, string>()
  let open: { name: string; depth: number; isStruct: boolean } | undefined
  for (const { line, tokens, before, after } of lexLines(text)) {
    const words = tokens
      .filter((token) => isCode(token) && token.kind !== 'docstring')
      .map(({ start, end }) => line.slice(start, end))
    const code = words.join(' ')
    const depth = before.scope?.depth ?? 0
    const opening = open || before.scope?.kind === 'string' ? null : OPENING.exec(code.replace(/^Base \. /, ''))
    if (opening)
      open = { name: `${opening[3] ? 'constant' : 'type'} ${opening[5]}`, depth, isStruct: Boolean(opening[1]) }
    if (!open) continue
    const isMember = depth <= open.depth + 1 && !/^(function|end)\b|^[^:=]*\(.*\).* =/.test(code)
    const kept = !open.isStruct || opening ? code : isMember && !code.startsWith('"') ? code.replace(/ = .*/, '') : ''
    found.set(open.name, (found.get(open.name) ?? '') + kept)
    if ((after.scope?.depth ?? 0) <= open.depth && words.at(-1) !== '=') open = undefined
  }
  return found
}

export function changedFixedDefinitions(before: string, after: string): string[] {
  const old = fixedDefinitions(before)
  return [...fixedDefinitions(after)].filter(([name, code]) => (old.get(name) ?? code) !== code).map(([name]) => name)
}

/** Why a REPL still runs the old code of these changed definitions, if it does. `isScript` is for `includet`. */
export function staleCodeWarning(
  { name, version, reviseErrors, revisesTypes }: Pick<ReplInfo, 'name' | 'version' | 'reviseErrors' | 'revisesTypes'>,
  changed: string[],
  isScript: boolean,
): string | undefined {
  if (changed.length === 0) return undefined
  if (!hasFeatureOf(version ?? null, '1.12'))
    return `Julia ${version} cannot redefine the ${changed.join(' or the ')}, so this edit needs a restart.`
  // In a script, Revise follows only methods and types.
  const stale = changed.filter((each) => !reviseErrors || (each.startsWith('type') ? !revisesTypes : isScript))
  if (stale.length === 0) return undefined
  const hint = reviseErrors && !revisesTypes && stale.some((each) => each.startsWith('type'))
  return `${name} still has code for the old ${stale.join(' and ')}, so this edit needs a restart.${hint ? ' Revise updates types only if its preference revise_structs is true.' : ''}`
}
