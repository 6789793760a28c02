import { isCode, lexLines } from '@common/julia/syntax/lexer'

/** The arguments and the keywords between a signature's brackets. */
function parametersOf(signature: string): [string[], string[]] {
  const groups: [string[], string[]] = [[], []]
  let [depth, group, start] = [0, groups[0], 0]
  for (const token of [...lexLines(signature)][0]?.tokens.filter(isCode) ?? []) {
    const mark = token.kind === 'punctuation' ? signature.charAt(token.start) : ''
    if (/[([{]/.test(mark) && ++depth === 1 && mark === '(') start = token.end
    const closes = /[)\]}]/.test(mark) && --depth === 0
    if (start === 0 || !(closes || (depth === 1 && /[,;]/.test(mark)))) continue
    group.push(signature.slice(start, token.start).trim())
    start = token.end
    if (mark === ';') group = groups[1]
    if (closes) break
  }
  return [groups[0].filter(Boolean), groups[1].filter(Boolean)]
}

export const SUMMARY = 'Say in one sentence what it does.'

/** A docstring in the layout of Julia's manual, with a line end after it. */
export function docstringFor(written: string, indent: string): string {
  const signature = written.replace(/\s+/g, ' ').replace(/\( /g, '(').replace(/,? \)/g, ')')
  const sections = parametersOf(signature).flatMap((parameters, index) =>
    parameters.length > 0
      ? ['', index ? '# Keywords' : '# Arguments', ...parameters.map((each) => `- \`${each}\`:`)]
      : [],
  )
  const body = [`    ${signature}`, '', SUMMARY, ...sections].map((line) => line.replace(/[\\$]|"(?="")/g, '\\$&'))
  return ['"""', ...body, '"""'].map((line) => `${line && indent + line}\n`).join('')
}
