// Decides which statements of some scripts move into a package, and which stay.
import type { Span } from '@common/julia/syntax/blocks'

export interface Part extends Span {
  role: 'import' | 'definition' | 'constant' | 'other'
  /** What it defines or assigns, or for an import the packages. */
  names: string[]
  uses: string[]
}

export interface Script {
  path: string
  /** As it is shown. */
  name: string
  text: string
  parts: Part[]
}

/** These mean something else in a package, which is compiled once and from another folder. */
const OF_THE_SCRIPT = new Set(['@__DIR__', '@__FILE__', '@__MODULE__', 'include', 'eval', '@eval', 'Main'])
/** A constant made of these would keep the value that it had when the package was compiled. */
const OF_THE_RUN = new Set(
  'ARGS ENV PROGRAM_FILE rand randn time now today pwd open read readline readlines readdir readdlm CSV load'.split(
    ' ',
  ),
)

const canMove = ({ role }: Part): boolean => role === 'definition' || role === 'constant'

/** Names that a script defines again after it has run code that reaches them. In a package, the later would come first. */
function redefinedIn({ parts }: Script): string[] {
  const ran = new Set<string>()
  return parts.flatMap((part, index) => {
    if (canMove(part)) return part.names.filter((name) => ran.has(name))
    const reached = new Set(part.uses)
    for (const name of reached)
      for (const earlier of parts.slice(0, index).filter((each) => canMove(each) && each.names.includes(name))) {
        ran.add(name)
        for (const used of earlier.uses) reached.add(used)
      }
    return []
  })
}

/** Why each definition that cannot move stays. */
export function stayingParts(scripts: Script[]): Map<Part, string> {
  const staying = new Map<Part, string>()
  const all = scripts.flatMap((script) => script.parts.map((part) => ({ script, part })))
  const definitions = all.filter(({ part }) => canMove(part))
  const owners = new Map<string, Set<Script>>()
  for (const { script, part } of definitions)
    for (const name of part.names) owners.set(name, (owners.get(name) ?? new Set()).add(script))
  const left = new Set(all.flatMap(({ part }) => (part.role === 'other' ? part.names : [])))
  const redefined = new Set(scripts.flatMap(redefinedIn))

  function reasonFor({ role, names, uses }: Part): string | undefined {
    if (names.includes('main')) return 'is how the script starts'
    if (names.some((name) => (owners.get(name)?.size ?? 0) > 1)) return 'is defined in several scripts'
    if (names.some((name) => redefined.has(name))) return 'is defined again after it has been used'
    if (names.some((name) => left.has(name))) return 'is also defined by code that stays'
    const used = uses.find(
      (name) => left.has(name) || OF_THE_SCRIPT.has(name) || (role === 'constant' && OF_THE_RUN.has(name)),
    )
    return used && `uses ${used}, which belongs to the script`
  }
  // What stays holds back all that uses it.
  for (let size = -1; size < staying.size;) {
    size = staying.size
    for (const { part } of definitions) {
      const reason = staying.has(part) ? undefined : reasonFor(part)
      if (reason) staying.set(part, reason)
      for (const name of reason ? part.names : []) left.add(name)
    }
  }
  return staying
}

export const movingParts = ({ parts }: Script, staying: Map<Part, string>): Part[] =>
  parts.filter((part) => canMove(part) && !staying.has(part))

/** With the comments directly above it and after it on its line. A cell's title stays with the script. */
export function withComments(text: string, { start, end }: Span): Span {
  const above =
    /(?<=^|\n)(?:[ \t]*#(?![#=!]| ?%%).*\n)*[ \t]*$/.exec(text.slice(Math.max(0, start - 10_000), start))?.[0] ?? ''
  const after = /^[ \t]*(?:#(?!=).*)?(?:\n+|$)/.exec(text.slice(end))?.[0] ?? ''
  return { start: start - above.length, end: end + after.length }
}

/** Scripts whose definitions another uses come before it. */
export function inOrderOfUse(scripts: Script[]): Script[] {
  const ordered = new Set<Script>()
  const entered = new Set<Script>()
  function enter(script: Script): void {
    if (entered.has(script)) return
    entered.add(script)
    const used = new Set(script.parts.filter(canMove).flatMap(({ uses }) => uses))
    for (const other of scripts)
      if (other.parts.some((part) => canMove(part) && part.names.some((name) => used.has(name)))) enter(other)
    ordered.add(script)
  }
  scripts.forEach(enter)
  return [...ordered]
}
