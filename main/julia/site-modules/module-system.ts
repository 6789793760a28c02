// Lmod and Environment Modules. Each is a program that prints shell code for `module` to evaluate.
import { homedir } from 'node:os'
import { isAbsolute, join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { isFile } from '@main/platform/files/entries'
import { findOnPath } from '@main/platform/processes/executables'
import { loginEnvironment } from '@main/platform/processes/login-shell'
import { ProgramFailure, runProgram } from '@main/platform/processes/program'

const TIMEOUT_MS = 60_000
const MODULE_FUNCTION = 'module() { local code; code=$("$0" bash "$@") && eval "$code"; }'

export interface ModuleSystem {
  program: string
  env: NodeJS.ProcessEnv
}

/** Variables that loading sets, or with undefined unsets. */
export type Changes = Record<string, string | undefined>

async function programIn(env: NodeJS.ProcessEnv): Promise<string | undefined> {
  const home = env.MODULESHOME
  for (const path of [env.LMOD_CMD, env.MODULES_CMD, home && join(home, 'bin', 'modulecmd')])
    if (path && isAbsolute(path) && (await isFile(path))) return path
  return findOnPath('modulecmd', env.PATH)
}

export async function findModuleSystem(inherited: NodeJS.ProcessEnv): Promise<ModuleSystem | undefined> {
  // Sites set it up in the profile, which not every terminal reads.
  const env = inherited.MODULEPATH ? inherited : { ...(await loginEnvironment()), ...inherited }
  const program = process.platform === 'win32' ? undefined : await programIn(env)
  return program === undefined ? undefined : { program, env }
}

async function inShell({ program, env }: ModuleSystem, code: string, words: string[]): Promise<string> {
  const args = ['--norc', '-c', `${MODULE_FUNCTION}; ${code}`, program, ...words]
  const call = { program: 'bash', args, cwd: homedir(), env: { ...env, LMOD_PAGER: 'none' } }
  try {
    return (await runProgram(call, { timeoutMs: TIMEOUT_MS })).toString()
  } catch (error) {
    if (!(error instanceof ProgramFailure)) throw error
    const { timedOut, stderr } = error.ending
    const said = stripVTControlCharacters(stderr)
      .trim()
      .split(/\n\s*\n/)[0]
      ?.replace(/\s+/g, ' ')
    throw new Error(timedOut ? 'The module command took too long.' : said || error.message, { cause: error })
  }
}

/** From the terse listing, which also holds folders and marks such as `(default)` and `<L>`. */
export function modulesIn(listing: string): string[] {
  const names = stripVTControlCharacters(listing)
    .split('\n')
    .map((line) => line.replace(/\(.*?\)|<.*?>/g, '').trim())
    .filter((name) => /^[^\s/-]\S*[^\s/:]$/.test(name))
  return [...new Set(names)]
}

/** What is on offer once `loaded` are, since a compiler's module may reveal others. */
export async function availableModules(system: ModuleSystem, loaded: string[]): Promise<string[]> {
  return modulesIn(
    await inShell(system, '[ $# = 0 ] || module load "$@" >/dev/null 2>&1; module -t avail 2>&1', loaded),
  )
}

async function load(inherited: NodeJS.ProcessEnv, names: string[]): Promise<Changes> {
  const system = await findModuleSystem(inherited)
  if (!system) throw new Error('This machine has neither Lmod nor Environment Modules.')
  const listings = await inShell(system, 'env -0; printf "\\0"; module load "$@" >&2 && env -0', names)
  const [before = {}, after = {}] = listings
    .split('\0\0')
    .map((listing): Changes =>
      Object.fromEntries([...listing.matchAll(/([^=\0]+)=([^\0]*)/g)].map(([, name = '', value]) => [name, value])),
    )
  const changed = Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name])
  return Object.fromEntries(changed.map((name) => [name, after[name]]))
}

const loaded = new Map<string, Promise<Changes>>()

/** Remembered, since every launch needs it and a site's modules can take seconds. */
export function changesFrom(inherited: NodeJS.ProcessEnv, names: string[]): Promise<Changes> {
  const key = JSON.stringify([names, inherited])
  const changes = loaded.get(key) ?? load(inherited, names)
  loaded.set(key, changes)
  changes.catch(() => loaded.delete(key))
  return changes
}

export const forgetLoadedModules = (): void => loaded.clear()
