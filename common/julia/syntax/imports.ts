import { isCode, lexLines } from './lexer'

/** The packages that code names after `using` or `import`, outside strings and comments. */
export function importedPackages(code: string): string[] {
  if (!/\b(using|import)\b/.test(code)) return []
  const names = new Set<string>()
  let expects: 'name' | 'comma' | null = null
  for (const { line, tokens } of lexLines(code)) {
    for (const { kind, start, end } of tokens.filter(isCode)) {
      const text = line.slice(start, end)
      if (kind === 'keyword' && (text === 'using' || text === 'import')) expects = 'name'
      else if (text === ';' || text.startsWith(':')) expects = null
      else if (expects === 'comma') expects = text === ',' ? 'name' : 'comma'
      else if (expects === 'name') {
        // A leading dot means a local module.
        if (kind === 'name') names.add(text)
        expects = 'comma'
      }
    }
    if (expects === 'comma') expects = null
  }
  return [...names].filter((name) => !['Base', 'Core', 'Main'].includes(name))
}
