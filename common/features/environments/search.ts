import fuzzysort from 'fuzzysort'

export interface Listed {
  name: string
  uuid: string
  /** A registry's name, or null for the standard library. */
  registry: string | null
}

const MAX_MATCHES = 40

/** Prepares the names once, so that each search then fits in a frame. */
export function packageSearch(listed: Listed[]): (query: string) => Listed[] {
  const targets = listed.map((each) => ({ each, name: fuzzysort.prepare(each.name) }))
  // Binary wrappers are rarely what a person means.
  const scoreFn = ({ score, target }: { score: number; target: string }): number =>
    score * (target.endsWith('_jll') ? 0.8 : 1)
  return (query) =>
    fuzzysort
      .go(query, targets, { key: 'name', limit: MAX_MATCHES, threshold: 0.2, scoreFn })
      .map(({ obj }) => obj.each)
}
