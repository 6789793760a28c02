// missing-include and double-include.
import { basename, dirname, join, relative } from 'node:path'
import type { Diagnostic } from '@common/features/code-help/model'
import { isFile } from '@main/platform/files/entries'
import type { Program } from '../analysis/program'
import { finding, type Subject } from './finding'

/** The first module or type that a file defines for certain, itself or through what it includes. */
function firstTypeIn(program: Program, path: string): string | undefined {
  const reached = new Set([path])
  for (const file of reached) {
    const found = program.indices
      .get(file)
      ?.definitions.find(
        ({ kind, doubtful, isHidden, alias }) =>
          !doubtful && !isHidden && (kind === 'module' || (kind === 'type' && !alias)),
      )
    if (found) return found.name
    for (const { from, target, include } of program.inclusions)
      if (from === file && !include.doubtful) reached.add(target)
  }
  return undefined
}

/** While Julia builds itself, `include` goes by the folder of Base. */
async function isInBase(folder: string): Promise<boolean> {
  if ((await isFile(join(folder, 'boot.jl'))) && (await isFile(join(folder, 'Base.jl')))) return true
  return folder !== dirname(folder) && isInBase(dirname(folder))
}

export async function checkIncludes({ program, path }: Subject): Promise<Diagnostic[]> {
  const found: Diagnostic[] = []
  for (const { from, include, target, exists, earlier, module } of program.inclusions) {
    if (from !== path || include.doubtful) continue
    if (!exists) {
      if (await isInBase(dirname(path))) continue
      // Literate.jl writes the scripts of a manual, and moves them.
      if (/[\\/]docs[\\/]src[\\/]/.test(path)) continue
      // A package's build step writes deps/deps.jl.
      if (include.mayBeMade || program.redefinesInclude || (await isFile(join(dirname(target), 'build.jl')))) continue
      const message = `${include.path} does not exist. A path in include goes from this file's folder, not from the working folder.`
      found.push(
        finding('missing-include', 'error', include, message, { label: `Create ${basename(target)}`, create: target }),
      )
    }
    // Where this line is only reached twice, the mistake is further up.
    const type = earlier && earlier.include !== include && firstTypeIn(program, target)
    // Tests are put in modules of their own just so that each has its own copy.
    const isIsolated = earlier?.module !== module && basename(dirname(program.root)) === 'test'
    if (!earlier || !type || isIsolated) continue
    const where = `${earlier.from === path ? 'line ' : `${relative(dirname(path), earlier.from)}:`}${earlier.include.line}`
    const message = `${basename(target)} was already included at ${where}. Including it again makes a second ${type}, and Julia treats the types of the two as unrelated. Include it once, and bring its names in with using.`
    found.push(finding('double-include', 'warning', include, message))
  }
  return found
}
