// Arguments as they are typed on one line. Quotes keep a word together, and nothing is expanded.

/** Throws on a quote that is not closed. A backslash is plain, as in Windows paths. */
export function splitWords(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []
  return words.map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'|["']/g, (quote, double?: string, single?: string) => {
      if (double === undefined && single === undefined) throw new Error(`A ${quote} is not closed.`)
      return double ?? single ?? ''
    }),
  )
}

export const joinWords = (words: string[]): string =>
  words.map((word) => (/^[^\s"']+$/.test(word) ? word : `"${word.replaceAll('"', `"'"'"`)}"`)).join(' ')
