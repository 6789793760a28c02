// syntax: what the chosen Julia's own parser rejects.
import type { Diagnostic } from '@common/features/code-help/model'
import type { Statement } from '@common/julia/syntax/blocks'
import type { Lines } from '@common/platform/lines'
import { askSyntax } from '@main/julia/helper/messages'
import { outlineOf } from '@main/julia/helper/outline'
import type { Helper } from '@main/julia/helper/question'
import { finding } from './finding'

/** Past the first few, errors mostly follow from those. */
const MAX_ERRORS = 20

/** A module is broken whenever a statement in it is, and then that statement says it better. */
function brokenIn(statements: Statement[]): Statement[] {
  return statements.flatMap((statement) => {
    const inner = brokenIn(statement.module?.body ?? [])
    return inner.length > 0 ? inner : statement.errorAt === undefined ? [] : statement
  })
}

function startOfLastToken(text: string): number {
  const tail = text.slice(-100)
  return text.length - (/(?:[\p{L}\p{N}_!]+|.)$/su.exec(tail)?.[0].length ?? 0)
}

export async function checkSyntax(lines: Lines, ask: Helper): Promise<Diagnostic[]> {
  const broken = brokenIn(await outlineOf(lines.text, ask, askSyntax))
  return broken.slice(0, MAX_ERRORS).map(({ errorAt = 0, error = '', start, end }) => {
    // The parser may have stopped at the line's end, where there is nothing to underline.
    const at = start + startOfLastToken(lines.text.slice(start, Math.min(errorAt + 1, end)).trimEnd())
    const [token = ''] = /^[\p{L}\p{N}_!]+|^./u.exec(lines.text.slice(at, at + 100)) ?? []
    const cause = error.replace(/^incomplete: /, '').replace(/ at none:\d+/g, '')
    return finding('syntax', 'error', lines.range(at, at + token.length), `Julia cannot parse this: ${cause}`)
  })
}
