// Turns a docstring into the Markdown that the editor's hover can show.

const MAX_LENGTH = 20_000

/** The text of a string literal, without the indent that its lines share. */
export function unquoted(literal: string): string {
  const [, prefix = '', , body = literal] = /^(?:@doc\s+)?(\w*)("""|")\n?([^]*)\2$/.exec(literal) ?? []
  const lines = body.split('\n')
  const indents = lines
    .filter((line, index) => line.trim() || index === lines.length - 1)
    .map((line) => /^[ \t]*/.exec(line)?.[0].length ?? 0)
  const indent = lines.length > 1 ? indents.reduce((a, b) => Math.min(a, b)) : 0
  const text = lines.map((line) => line.slice(indent)).join('\n')
  return prefix ? text : text.replace(/\\([\\$"n])/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped))
}

export const markdownOf = (docstring: string): string =>
  docstring
    .slice(0, MAX_LENGTH)
    .replace(
      /^\s*?((?: {4}.*\n)+)/,
      (_, signature: string) => `${'```'}julia\n${signature.replace(/^ {4}/gm, '')}${'```'}\n`,
    )
    .replace(/^(\s*```)(?:jldoctest|julia-repl|@example).*/gm, '$1julia')
    .replace(
      /^!!! (\w+)(?: "(.*)")?\n((?:(?: {4}.*)?\n?)*)/gm,
      (_, category: string, title: string | undefined, body: string) => {
        const heading = title ?? category.charAt(0).toUpperCase() + category.slice(1)
        return `> **${heading}**\n>\n${body.trimEnd().replace(/^( {4})?/gm, '> ')}\n\n`
      },
    )
    .replace(/\[((?:`[^`\n]*`|[^\]\n`])*)\]\(@(?:ref|id|extref)[^\n]*?\)(?![\w,]*\))/g, '$1')
    .replace(/^#{1,3} (.*)/gm, (line, title: string, at: number, text: string) =>
      text.slice(0, at).split('```').length % 2 ? `**${title}**\n` : line,
    )
    .trim()
