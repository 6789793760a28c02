import { readFile, realpath } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import * as z from 'zod/mini'
import { isWithin } from '@common/paths'
import { findOnPath, firstExecutable, juliaAt, juliaUnder, programName } from './executables'

const optionalText = z.nullish(z.string())
const location = { Path: optionalText, BinaryPath: optionalText }
const configSchema = z.object({
  Default: optionalText,
  InstalledVersions: z.record(z.string(), z.object(location)),
  InstalledChannels: z.record(
    z.string(),
    z.object({
      ...location,
      Version: optionalText,
      Target: optionalText,
      Command: optionalText,
      Args: z.nullish(z.array(z.string())),
    }),
  ),
  Overrides: z.optional(z.array(z.object({ Path: z.string(), Channel: z.string() }))),
})

const MAX_ALIAS_HOPS = 8

/** On Windows juliaup stores an override's folder in the form `\\?\C:\…`. */
const plainPath = (path: string): string => path.replace(/^\\\\\?\\UNC\\/, '\\\\').replace(/^\\\\\?\\/, '')

type Config = z.infer<typeof configSchema> & { root: string }
type Choice = { path: string; args: string[] }

/** Reading its files cannot prompt or download, as its launcher may. */
function readConfig(env: NodeJS.ProcessEnv, userHome: string): Promise<Config | undefined> {
  const root = join(env.JULIAUP_DEPOT_PATH || join(userHome, '.julia'), 'juliaup')
  return readFile(join(root, 'juliaup.json'), 'utf8')
    .then((text) => ({ ...configSchema.parse(JSON.parse(text.replace(/^\ufeff/, ''))), root }))
    .catch(() => undefined)
}

async function juliaOfChannel(
  { root, InstalledChannels, InstalledVersions }: Config,
  name: string,
): Promise<Choice | undefined> {
  let channel = InstalledChannels[name]
  for (let hop = 0; channel?.Target && hop < MAX_ALIAS_HOPS; hop++) channel = InstalledChannels[channel.Target]
  if (!channel) return undefined
  const installed = channel.Path ? channel : InstalledVersions[channel.Version ?? '']
  const given = channel.Command ?? installed?.BinaryPath ?? installed?.Path
  // On macOS the executable may be inside a bundle in the version's folder.
  const path = given && ((await juliaAt(resolve(root, given))) ?? (await juliaUnder(resolve(root, given))))
  return path ? { path, args: channel.Args ?? [] } : undefined
}

/** The Julia that juliaup's launcher would start in `folder`. */
export async function juliaupChoice(
  env: NodeJS.ProcessEnv,
  userHome: string,
  folder: string | null,
): Promise<Choice | undefined> {
  const config = await readConfig(env, userHome)
  if (!config) return undefined
  const real = folder && (await realpath(folder).catch(() => folder))
  const override = (config.Overrides ?? [])
    .filter(({ Path }) => real && isWithin(plainPath(Path), real))
    .sort((a, b) => b.Path.length - a.Path.length)[0]
  return juliaOfChannel(config, env.JULIAUP_CHANNEL || override?.Channel || config.Default || '')
}

export async function juliaupChannels(
  env: NodeJS.ProcessEnv,
  userHome: string,
): Promise<{ name: string; path: string; overrides: string[] }[]> {
  const config = await readConfig(env, userHome)
  if (!config) return []
  const describe = async (name: string) => {
    const overrides = (config.Overrides ?? [])
      .filter(({ Channel }) => Channel === name)
      .map(({ Path }) => plainPath(Path))
    const julia = await juliaOfChannel(config, name)
    return julia ? [{ name, path: julia.path, overrides }] : []
  }
  return (await Promise.all(Object.keys(config.InstalledChannels).sort().map(describe))).flat()
}

export async function findJuliaup(env: NodeJS.ProcessEnv, userHome: string): Promise<string | undefined> {
  return (
    (await findOnPath('juliaup', env.PATH)) ??
    firstExecutable([join(userHome, '.juliaup', 'bin', programName('juliaup'))])
  )
}

export interface Installer {
  program: string
  args: string[]
  /** The command as a person would type it. */
  shown: string
}

/** How to get Julia through juliaup, installing that first where it is missing. */
export async function juliaInstaller(env: NodeJS.ProcessEnv, userHome: string): Promise<Installer> {
  const juliaup = await findJuliaup(env, userHome)
  if (juliaup) return { program: juliaup, args: ['add', 'release'], shown: 'juliaup add release' }
  if (process.platform === 'win32') {
    const args = ['install', '--name', 'Julia', '--id', '9NJNWW8PVKMN', '-e', '-s', 'msstore']
    return { program: 'winget.exe', args, shown: `winget ${args.join(' ')}` }
  }
  const shown = 'curl -fsSL https://install.julialang.org | sh'
  return { program: '/bin/sh', args: ['-c', shown], shown }
}
