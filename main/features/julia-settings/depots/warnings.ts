import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { hasFeatureOf } from '@common/julia/versions'
import { startupFileIn } from '@main/julia/setup/fingerprint'
import type { JuliaLayout } from '@main/julia/setup/layout'
import { isFile, isFolder, isReadOnly } from '@main/platform/files/entries'

/** A depot that does not exist yet is made in the nearest folder that does. */
async function canBeWritten(folder: string): Promise<boolean> {
  if (await isFolder(folder)) return !(await isReadOnly(folder))
  return !(await isFile(folder)) && folder !== dirname(folder) && canBeWritten(dirname(folder))
}

/** What is wrong with using `depots`, coming from the present `layout`. */
export async function depotWarnings(
  depots: string[],
  { version, bundled, depots: present }: JuliaLayout,
): Promise<string[]> {
  const [first] = depots
  const warnings: string[] = []
  if (first === undefined) warnings.push('There is no depot, so packages can be neither installed nor found.')
  else if (!(await canBeWritten(first)))
    warnings.push(`The first depot, ${first}, cannot be written, so installing and precompiling will fail.`)

  if (first === undefined || !(await isFile(startupFileIn(first)))) {
    for (const hidden of new Set([...present, ...depots, join(homedir(), '.julia')].map(startupFileIn))) {
      if (await isFile(hidden))
        warnings.push(`${hidden} does not run, because Julia looks for startup.jl only in the first depot.`)
    }
  }
  // Before 1.11 nothing is lost without them, so only their going is worth a word.
  const matters = hasFeatureOf(version, '1.11')
  if (bundled.some((depot) => !depots.includes(depot) && (matters || present.includes(depot)))) {
    warnings.push(
      'The depots that come with Julia are left out. From Julia 1.11 the standard library is then precompiled again. An empty entry keeps them.',
    )
  }
  return warnings
}
