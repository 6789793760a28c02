import { statSync, type Stats } from 'node:fs'
import { dirname, extname, resolve } from 'node:path'
import { parseArgs, type ParseArgsConfig } from 'node:util'
import { isVersion } from '@common/julia/versions'
import { addressOf, remoteFolderOf } from '@common/platform/address'
import type { FileLocation } from '@common/platform/contract/desktop'
import { messageOf } from '@common/platform/errors'

export interface OpenRequest {
  folders: string[]
  files: FileLocation[]
}

export interface ReportCall {
  kind: 'env' | 'doctor'
  folder: string
  withJlls: boolean
  json: boolean
  juliaVersion?: string
}

export interface CheckCall {
  kind: 'check'
  paths: string[]
  cwd: string
  json: boolean
}

export interface ServeCall {
  kind: 'serve'
  folder: string | null
  files: FileLocation[]
  port?: number
  socket?: string
}

export type Invocation =
  | ServeCall
  | CheckCall
  | ReportCall
  | { kind: 'help' }
  | { kind: 'version' }
  | { kind: 'wrong'; message: string }
  | ({ kind: 'open' } & OpenRequest)

const wrong = (message: string): Invocation => ({ kind: 'wrong', message })

function examine(path: string): Stats | undefined {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}

/** `c:` and `C:` must lead to one window, with one set of backups. */
const pathFrom = (cwd: string, name: string): string =>
  resolve(cwd, name).replace(/^[a-z]:/, (drive) => drive.toUpperCase())

function locationOf(argument: string, cwd: string): FileLocation {
  // A name may really end in ":12".
  const [, name, line, column] = examine(resolve(cwd, argument))
    ? []
    : (/^(.+?):(\d{1,9})(?::(\d{1,9}))?:?$/s.exec(argument) ?? [])
  if (!name) return { path: pathFrom(cwd, argument) }
  return { path: pathFrom(cwd, name), line: Number(line), ...(column && { column: Number(column) }) }
}

function reportCall(
  kind: ReportCall['kind'],
  args: string[],
  cwd: string,
  unknownOptions: 'refuse' | 'skip',
): Invocation {
  try {
    const options: ParseArgsConfig['options'] = {
      json: { type: 'boolean' },
      ...(kind === 'env' ? { 'julia-version': { type: 'string' } } : { jll: { type: 'boolean' } }),
    }
    const { values, positionals } = parseArgs({
      args,
      options,
      allowPositionals: true,
      strict: unknownOptions === 'refuse',
    })
    const juliaVersion = values['julia-version']?.toString().replace(/^v/, '')
    const path = resolve(cwd, positionals[0] ?? '.')
    const folder = path.endsWith('Project.toml') && examine(path)?.isFile() ? dirname(path) : path
    if (positionals.length > 1) return wrong(`“${kind}” takes one folder.`)
    if (!examine(folder)?.isDirectory()) return wrong(`No such folder: ${path}`)
    if (juliaVersion !== undefined && !(isVersion(juliaVersion) && juliaVersion.includes('.')))
      return wrong(`--julia-version needs a version such as 1.12.1, not “${juliaVersion}”.`)
    return { kind, folder, json: values.json === true, withJlls: values.jll === true, juliaVersion }
  } catch (error) {
    return wrong(messageOf(error).split('. ')[0] ?? '')
  }
}

function checkCall(args: string[], cwd: string, unknownOptions: 'refuse' | 'skip'): Invocation {
  try {
    const options = { json: { type: 'boolean' } } as const
    const { values, positionals } = parseArgs({
      args,
      options,
      allowPositionals: true,
      strict: unknownOptions === 'refuse',
    })
    const paths = (positionals.length > 0 ? positionals : ['.']).map((path) => resolve(cwd, path))
    const missing = paths.find((path) => !examine(path)?.isDirectory() && !examine(path)?.isFile())
    if (missing) return { kind: 'wrong', message: `No such file or folder: ${missing}` }
    return { kind: 'check', paths, cwd, json: values.json === true }
  } catch (error) {
    return { kind: 'wrong', message: messageOf(error).split('. ')[0] ?? '' }
  }
}

function serveCall(args: string[], cwd: string, unknownOptions: 'refuse' | 'skip'): Invocation {
  try {
    const options = { port: { type: 'string' }, socket: { type: 'string' } } as const
    const strict = unknownOptions === 'refuse'
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true, strict })
    const [port, socket] = [values.port?.toString(), values.socket?.toString()]
    const folder = resolve(cwd, positionals[0] ?? '.')
    if (positionals.length > 1) return wrong('“serve” takes one folder.')
    if (!examine(folder)?.isDirectory()) return wrong(`No such folder: ${folder}`)
    if (port !== undefined && socket !== undefined) return wrong('Give --port or --socket, not both.')
    if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65_535))
      return wrong(`--port needs a number from 0 to 65535, not “${port}”.`)
    if (socket === '') return wrong('--socket needs a path.')
    return {
      kind: 'serve',
      folder,
      files: [],
      port: port ? Number(port) : undefined,
      socket: socket && resolve(cwd, socket),
    }
  } catch (error) {
    return wrong(messageOf(error).split('. ')[0] ?? '')
  }
}

/** Reads `trefoil`'s arguments. Electron's own command line also holds Chromium's options, which it passes over. */
export function parseArguments(args: string[], cwd: string, unknownOptions: 'refuse' | 'skip'): Invocation {
  const end = args.includes('--') ? args.indexOf('--') : args.length
  const options = args.slice(0, end).filter((argument) => argument.startsWith('-'))
  const words = args.slice(0, end).filter((argument) => !argument.startsWith('-'))
  if (options.includes('--help') || options.includes('-h')) return { kind: 'help' }
  if (options.includes('--version') || options.includes('-v')) return { kind: 'version' }
  const [first = ''] = words
  if (first === 'env' || first === 'doctor')
    return reportCall(first, args.toSpliced(args.indexOf(first), 1), cwd, unknownOptions)
  if (first === 'check') return checkCall(args.toSpliced(args.indexOf(first), 1), cwd, unknownOptions)
  if (first === 'serve') return serveCall(args.toSpliced(args.indexOf(first), 1), cwd, unknownOptions)
  if (options.length && unknownOptions === 'refuse') return { kind: 'wrong', message: `Unknown option ${options[0]}` }

  const request: OpenRequest = { folders: [], files: [] }
  for (const argument of [...words, ...args.slice(end + 1)]) {
    if (argument.startsWith('ssh://')) {
      const place = remoteFolderOf(argument)
      if (!place) return wrong(`“${argument}” is not of the form ssh://[user@]host[:port][/folder].`)
      request.folders.push(addressOf(place))
      continue
    }
    // A file may also be named from inside the folder that came before it.
    const candidates = [cwd, ...request.folders.slice(-1)].map((base) => locationOf(argument, base))
    const location = candidates.find(({ path }) => examine(path)) ?? locationOf(argument, cwd)
    const stats = examine(location.path)
    const isNewFile = extname(location.path) !== '' && examine(dirname(location.path))?.isDirectory()
    if (stats?.isDirectory()) request.folders.push(location.path)
    else if (stats || isNewFile) request.files.push(location)
    else return { kind: 'wrong', message: `No such file or folder: ${location.path}` }
  }
  return { kind: 'open', ...request }
}
