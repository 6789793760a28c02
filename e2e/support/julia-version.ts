import { execFileSync } from 'node:child_process'
import { delimiter } from 'node:path'

const printed =
  process.env.TREFOIL_JULIA && execFileSync(process.env.TREFOIL_JULIA, ['--version'], { encoding: 'utf8' })

/** Of the Julia under test, such as "1.12". */
export const JULIA_MINOR = /julia version (\d+\.\d+)/.exec(printed || '')?.[1] ?? '0.0'

export const since = (minor: string) => Number(JULIA_MINOR.split('.')[1]) >= Number(minor.split('.')[1])

/** JULIA_DEPOT_PATH for these depots. Newer Julia keeps its compiled standard library in a depot of its own. */
export const depotPath = (...depots: string[]) => [...depots, ...(since('1.10') ? [''] : [])].join(delimiter)
