import { execFileSync } from 'node:child_process'
import { depotPath } from './julia-version'
import { scratch } from './scratch'

/** What the real Julia prints for `code`, in a home and a depot of its own. For unit tests. */
export function runJulia(code: string, { input = '', env = {}, flags = [] as string[] } = {}) {
  const home = scratch()
  const options = {
    input,
    env: { PATH: process.env.PATH, HOME: home, JULIA_DEPOT_PATH: depotPath(home), ...env },
    encoding: 'utf8' as const,
  }
  return execFileSync(process.env.TREFOIL_JULIA!, ['--startup-file=no', ...flags, '-e', code], options)
}
