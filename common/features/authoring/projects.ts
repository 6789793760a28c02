import { joinPath } from '@common/platform/paths'

// Names for new projects.

const RESERVED = new Set(
  'Base Core Main Test Documenter greeting baremodule begin break catch const continue do else elseif end export false finally for function global if import let local macro module quote return struct true try using while'.split(
    ' ',
  ),
)

/** What is wrong with a name, if anything. */
export function nameProblem(name: string, isPackage: boolean): string | undefined {
  if (!isPackage) return /^\.{0,2}$|[\\/\p{Cc}]/u.test(name) ? 'A folder cannot have this name.' : undefined
  if (!/^\p{L}[\p{L}\p{Nd}_]*$/u.test(name))
    return 'A package’s name is one word of letters and digits, such as CurveFits.'
  return RESERVED.has(name) ? `${name} already means something else in Julia.` : undefined
}

export const packageNameFrom = (folderName: string): string =>
  folderName
    .replace(/\.jl$/, '')
    .split(/[^\p{L}\p{Nd}]+/u)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('')
    .replace(/^\p{Nd}+/u, '')

/** As `git clone` would name its folder. */
export const cloneNameFrom = (address: string): string => /([^\\/:]+?)(\.git)?[\\/]*$/.exec(address)?.[1] ?? ''

/** On its first line of code, so that the first Ctrl+Enter shows something. */
export const tourIn = (example: string): { path: string; line: number } => ({
  path: joinPath(example, 'tour.jl'),
  line: 4,
})
