import { readdir, readFile, realpath } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import * as z from 'zod/mini'
import { compareVersions, minorOf } from '@common/julia/versions'
import { TrefoilError } from '@common/platform/errors'
import { isWithin } from '@common/platform/paths'
import { findOnPath, firstExecutable, programName } from '@main/platform/processes/executables'
import { juliaAt, juliaUnder } from './executables'
import { versionOfManifest } from './juliaup-manifest'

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
  Settings: z.optional(z.object({ ManifestVersionDetect: z.optional(z.boolean()) })),
})
const releasesSchema = z.object({ AvailableChannels: z.record(z.string(), z.object({ Version: z.string() })) })

const MAX_ALIAS_HOPS = 8

/** On Windows juliaup stores an override's folder in the form `\\?\C:\…`. */
const plainPath = (path: string): string => path.replace(/^\\\\\?\\UNC\\/, '\\\\').replace(/^\\\\\?\\/, '')

type Config = z.infer<typeof configSchema> & { root: string; searchPath?: string }
type Choice = { path: string; args: string[] }

/** Reading its files cannot prompt or download, as its launcher may. */
function readConfig(env: NodeJS.ProcessEnv, userHome: string): Promise<Config | undefined> {
  const root = join(env.JULIAUP_DEPOT_PATH || join(userHome, '.julia'), 'juliaup')
  return readFile(join(root, 'juliaup.json'), 'utf8')
    .then((text) => ({ ...configSchema.parse(JSON.parse(text.replace(/^\ufeff/, ''))), root, searchPath: env.PATH }))
    .catch(() => undefined)
}

async function juliaIn(root: string, given: string | null | undefined): Promise<string | undefined> {
  // On macOS the executable may be inside a bundle in the version's folder.
  return given ? ((await juliaAt(resolve(root, given))) ?? juliaUnder(resolve(root, given))) : undefined
}

async function juliaOfChannel(config: Config, name: string): Promise<Choice | undefined> {
  const { root, searchPath, InstalledChannels, InstalledVersions } = config
  let channel = InstalledChannels[name]
  // An alias's arguments come before those of the channel that it stands for.
  const args = [...(channel?.Args ?? [])]
  for (let hop = 0; channel?.Target && hop < MAX_ALIAS_HOPS; hop++) {
    channel = InstalledChannels[channel.Target]
    args.push(...(channel?.Args ?? []))
  }
  if (!channel) return undefined
  const { Command: command } = channel
  const installed = channel.Path ? channel : InstalledVersions[channel.Version ?? '']
  const path = await (command && !/[\\/]/.test(command)
    ? findOnPath(command.replace(/\.exe$/, ''), searchPath)
    : juliaIn(root, command ?? installed?.BinaryPath ?? installed?.Path))
  return path ? { path, args } : undefined
}

/** The channels that juliaup last heard of, each with its version. It may go by a list built into it instead. */
async function knownReleases(root: string): Promise<z.infer<typeof releasesSchema>['AvailableChannels'] | undefined> {
  const name = (await readdir(root)).find((each) => /^versiondb-.*\.json$/.test(each))
  return readFile(join(root, name ?? ''), 'utf8')
    .then((text) => releasesSchema.parse(JSON.parse(text)).AvailableChannels)
    .catch(() => undefined)
}

/** The channel for a version that has none of its own, or undefined where juliaup falls back on its default. */
function nightlyFor(version: string, channels: string[]): string | undefined {
  const nightly = `${minorOf(version)}-nightly`
  const releases = channels.filter((name) => /^\d+\.\d+\.\d+$/.test(name))
  const isAfter = (others: string[]): boolean =>
    others.length > 0 && others.every((other) => compareVersions(version, other) > 0)
  if (!version.includes('-') && isAfter(releases.filter((other) => minorOf(other) === minorOf(version)))) return nightly
  if (!version.includes('-') && !isAfter(releases)) return undefined
  return channels.includes(nightly) ? nightly : 'nightly'
}

/** For a manifest's version. Where the launcher would stop, or offer a download, this fails. */
async function juliaOfVersion(config: Config, version: string): Promise<Choice | undefined> {
  const { root, InstalledChannels, InstalledVersions } = config
  if (InstalledChannels[version]) return juliaOfChannel(config, version)
  // Another channel, such as `lts`, may have installed it.
  const builds = Object.keys(InstalledVersions).filter((key) => key.startsWith(`${version}+`))
  const known = builds.length === 1 ? undefined : await knownReleases(root)
  const installed = InstalledVersions[known?.[version]?.Version ?? builds[0] ?? '']
  const path = await juliaIn(root, installed?.BinaryPath ?? installed?.Path)
  if (path) return { path, args: [] }
  const isRelease = known ? version in known : !version.includes('-')
  const channel = isRelease ? version : nightlyFor(version, Object.keys(known ?? {}))
  if (channel === undefined) return undefined
  const chosen = await juliaOfChannel(config, channel)
  if (chosen) return chosen
  throw new TrefoilError(
    'no-julia',
    `juliaup goes by the project’s manifest, which Julia ${version} made, and that is not installed. Run “juliaup add ${channel}”, or choose another Julia.`,
  )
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
  const named = env.JULIAUP_CHANNEL || override?.Channel
  const wanted = !named && folder && config.Settings?.ManifestVersionDetect && (await versionOfManifest(folder))
  return (wanted && (await juliaOfVersion(config, wanted))) || juliaOfChannel(config, named || config.Default || '')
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
