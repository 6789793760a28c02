// A Julia for a machine that has none: the current release, or else Debian's old one.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { FALLBACK_JULIA, fallbackJulia } from './fallback-julia.mjs'
import { executableIn, installOfficialJulia, Unavailable } from './official-julia.mjs'
import { builtCli } from './project.mjs'
import { capture, say, TOOLCHAIN } from './shell.mjs'

const OFFICIAL = join(TOOLCHAIN, 'julia-release')

/** One that an earlier set-up has fetched. */
export const fetchedJulia = () => [executableIn(OFFICIAL), FALLBACK_JULIA].find((path) => existsSync(path))

async function fetchJulia() {
  if (existsSync(executableIn(OFFICIAL))) return executableIn(OFFICIAL)
  try {
    if (process.env.TREFOIL_OFFLINE === '1') throw new Unavailable('TREFOIL_OFFLINE is set')
    return await installOfficialJulia(OFFICIAL)
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error
    say(`no Julia was found, and the current release is not downloaded: ${error.message}.`)
    return fallbackJulia()
  }
}

/** Variables that give the app a Julia of last resort. Without one it still opens, and offers to find one. */
export async function juliaFallbackVariables() {
  if (process.env.TREFOIL_JULIA || (await builtCli().locateJulia())) return {}
  try {
    const julia = await fetchJulia()
    return julia ? { TREFOIL_FALLBACK_JULIA: julia } : {}
  } catch (error) {
    say(`no Julia was found, and none could be fetched: ${/** @type {Error} */ (error).message}`)
    return {}
  }
}

/** A Julia for tests and benchmarks, which cannot go on without one. */
export async function requireJulia() {
  const julia = (await builtCli().locateJulia()) ?? (process.env.TREFOIL_JULIA ? undefined : await fetchJulia())
  if (!julia) throw new Error('Julia was not found. Install it with juliaup, or set TREFOIL_JULIA to its executable.')
  if (julia === fetchedJulia()) return julia
  // Tests have homes of their own, in which juliaup's launcher would find no Julia.
  const real = capture(julia, ['--startup-file=no', '-e', 'print("\\n", joinpath(Sys.BINDIR, Base.julia_exename()))'])
  // A site's wrapper may print lines of its own.
  return real.split('\n').findLast((line) => /juliaup/i.test(line) && existsSync(line)) ?? julia
}
