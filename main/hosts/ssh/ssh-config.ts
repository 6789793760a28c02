// The hosts that the user's SSH configuration names. Only `ssh` itself interprets the rest.
import { homedir, userInfo } from 'node:os'
import { join, resolve, sep } from 'node:path'
import SSHConfig, { glob, LineType, type Directive } from 'ssh-config'
import { isHost } from '@common/platform/address'
import { isFile, namesIn } from '@main/platform/files/entries'
import { expandHome } from '@main/platform/files/expand-home'
import { readTextFile } from '@main/platform/files/text-file'

const configPath = (): string => join(homedir(), '.ssh', 'config')

/** `ssh` ignores HOME, so where that has been moved it is told which file the list came from. */
export const configArguments = async (): Promise<string[]> =>
  homedir() !== userInfo().homedir && (await isFile(configPath())) ? ['-F', configPath()] : []

const wordsOf = ({ value }: Directive): string[] =>
  typeof value === 'string' ? value.split(/\s+/) : value.map(({ val }) => val)

async function matching(pattern: string): Promise<string[]> {
  const [root = '', ...parts] = resolve(configPath(), '..', expandHome(pattern)).split(sep)
  let paths = [root + sep]
  for (const part of parts) {
    const below = async (folder: string): Promise<string[]> =>
      (/[*?]/.test(part) ? (await namesIn(folder)).filter((name) => glob(part, name)).sort() : [part]).map((name) =>
        join(folder, name),
      )
    paths = (await Promise.all(paths.map(below))).flat()
  }
  return paths
}

async function directivesIn(path: string, seen: Set<string>): Promise<Directive[]> {
  if (seen.has(path) || !(await isFile(path))) return []
  seen.add(path)
  const directives: Directive[] = []
  for (const line of (await readTextFile(path)).text.split('\n')) {
    // A line at a time, so that one which the parser dislikes costs no others.
    const [parsed] = /^\s*(host|hostname|user|include|match)[\s=]/i.test(line) ? parsedOrNothing(line) : []
    if (parsed?.type !== LineType.DIRECTIVE) continue
    if (parsed.param.toLowerCase() !== 'include') directives.push(parsed)
    else
      for (const included of (await Promise.all(wordsOf(parsed).map(matching))).flat())
        directives.push(...(await directivesIn(included, seen)))
  }
  return directives
}

function parsedOrNothing(line: string): SSHConfig | [] {
  try {
    return SSHConfig.parse(line)
  } catch {
    return []
  }
}

export async function configuredHosts(): Promise<{ name: string; detail: string }[]> {
  const hosts = new Map<string, Record<string, string | undefined>>()
  let current: string[] = []
  for (const directive of await directivesIn(configPath(), new Set())) {
    const key = directive.param.toLowerCase()
    if (key === 'host' || key === 'match') current = key === 'host' ? wordsOf(directive).filter(isHost) : []
    // As in ssh, the first value wins.
    for (const name of current) hosts.set(name, { [key]: wordsOf(directive)[0], ...hosts.get(name) })
  }
  return [...hosts].map(([name, { user, hostname }]) => ({
    name,
    detail: user ? `${user}@${hostname ?? name}` : (hostname ?? ''),
  }))
}
