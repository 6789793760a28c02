// Whether starting Julia in a folder could run that folder's code before the user has done anything.
import { isAbsolute, join } from 'node:path'
import { isCode, lexLines } from '@common/julia/syntax/lexer'
import { isWithin } from '@common/platform/paths'
import { errnoOf } from '@main/platform/files/fs-errors'
import { readTextFile } from '@main/platform/files/text-file'
import { entriesOf, planLaunch, type JuliaLaunch } from '../command/plan'
import type { AppContext } from '../setup/context'
import { userStartupFile } from '../setup/fingerprint'
import { layoutOf } from '../setup/layout'

/** A project's manifest can point any package's name at any code. */
const LOADS_BY_NAME = /^(using|import|require)$/
/** With these, a name can be found in the working folder even where that is no project. */
const MOVES_PATHS = /^(activate|set_active_project|ACTIVE_PROJECT|LOAD_PATH|DEPOT_PATH)$/
const NAMES_WORKING_FOLDER = /\b(pwd|abspath|realpath|PWD)\b|(activate\(\s*"(?!\.")|_PATH\s*,[\s\d,[]*")(?![/~@])/
/** These run code that the file does not show. */
const RUNS_UNSEEN = /^(@?include\w*|evalfile|eval|run|Cmd|dlopen|deserialize|`.*)$/

type Reach = 'nothing' | 'packages' | 'anything'

function reachOf(code: string): Reach {
  const words = [...lexLines(code)].flatMap(({ line, tokens }) =>
    tokens.filter(isCode).map(({ start, end }) => line.slice(start, end).replace(/^:/, '')),
  )
  const mentions = (pattern: RegExp): boolean => words.some((word) => pattern.test(word))
  if (mentions(RUNS_UNSEEN)) return 'anything'
  return !mentions(LOADS_BY_NAME)
    ? 'nothing'
    : mentions(MOVES_PATHS) && NAMES_WORKING_FOLDER.test(code)
      ? 'anything'
      : 'packages'
}

const reachOfFile = (path: string): Promise<Reach> =>
  readTextFile(path).then(
    ({ text }) => reachOf(text),
    (error: unknown) => (['ENOENT', 'ENOTDIR'].includes(errnoOf(error)) ? 'nothing' : 'anything'),
  )

async function startupFiles(app: AppContext, launch: JuliaLaunch): Promise<string[]> {
  if (launch.effective.startupFile === false || launch.flags.includes('--startup-file=no')) return []
  const { stdlib } = await layoutOf(app, launch)
  // stdlib is <prefix>/share/julia/stdlib/<version>. A distribution's Julia in /usr reads /etc.
  const prefixes = stdlib === null ? [] : [join(stdlib, '..', '..', '..', '..')]
  const ofSite = prefixes.map((prefix) => join(prefix === '/usr' ? '/' : prefix, 'etc', 'julia', 'startup.jl'))
  return [userStartupFile(launch) ?? [], ofSite].flat()
}

async function couldRunFolder(app: AppContext, launch: JuliaLaunch, folder: string, project: string): Promise<boolean> {
  const leadsHere = (entry: string): boolean =>
    entry !== '' && !/^[@~]/.test(entry) && (!isAbsolute(entry) || isWithin(folder, entry))
  const onPath = (variable: string): boolean => entriesOf(launch.env[variable])?.some(leadsHere) ?? false
  if (launch.flags.some((flag) => /^(-[LeE]|--(load|eval|print)\b)/.test(flag))) return true
  const files = await startupFiles(app, launch)
  const reaches = await Promise.all(files.map(reachOfFile))
  // With a depot in the folder, the startup.jl is the folder's own.
  if (reaches.includes('anything') || (files.length > 0 && onPath('JULIA_DEPOT_PATH'))) return true
  return (
    reaches.includes('packages') &&
    (onPath('JULIA_LOAD_PATH') || (await import('./project-code')).canSupplyCode(project))
  )
}

/** Whether a Julia that runs the start-up files must wait for the user's trust before it starts in this folder. */
export async function awaitsTrust(
  app: AppContext,
  folder: string | null,
  project: string | null | undefined,
  given?: JuliaLaunch,
): Promise<boolean> {
  if (folder === null || (await app.trust.isTrusted(folder))) return false
  const isAtRisk = await couldRunFolder(app, given ?? (await planLaunch(app, folder)), folder, project ?? folder)
  // The user may have begun typing meanwhile.
  return isAtRisk && !(await app.trust.isTrusted(folder))
}
