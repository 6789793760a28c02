// The one server that a user has on a host, and how it is found again.
import { mkdir, open, readFile, rm } from 'node:fs/promises'
import { homedir, hostname } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import * as z from 'zod/mini'
import { namesIn } from '@main/platform/files/entries'
import { realLocation } from '@main/platform/files/real-location'
import { logged } from '@main/platform/log/log'
import { startNodeDaemon } from '@main/platform/processes/program'
import { isAnswering, listenOnSocket } from '@main/platform/sockets/listen'
import { trefoilHome } from '@main/platform/storage/home'
import { Notices } from '@main/platform/storage/notices'
import { privateAddress } from '@main/platform/storage/private-address'
import { StoredFile } from '@main/platform/storage/stored-file'
import { headless } from '../../backend/headless'
import { untilStopped } from '../../server/lifetime'
import { TrefoilServer } from '../../server/server'

const RESOURCES = resolve(__dirname, '..', '..')
/** Each version is unpacked into a folder that is named after its contents. */
export const BUILD = basename(RESOURCES)
const FOLDER = join(trefoilHome(), 'server')
const schema = z.object({ build: z.string(), socket: z.string(), token: z.string(), pid: z.int() })
const STOP_PATIENCE_MS = 10_000
const STOP_POLL_MS = 50

export type Daemon = z.infer<typeof schema>

/** One for each machine, since login nodes share a home but not their processes. */
const recordOf = (machine = hostname()): StoredFile<Daemon> =>
  new StoredFile(join(FOLDER, 'running', `${machine}.json`), { version: 1, schema }, new Notices())

export async function findDaemon(): Promise<Daemon | undefined> {
  const daemon = await recordOf().read()
  return daemon && (await isAnswering(daemon.socket)) ? daemon : undefined
}

export async function stopDaemon({ pid, socket }: Daemon): Promise<void> {
  process.kill(pid, 'SIGTERM')
  for (let waited = 0; waited < STOP_PATIENCE_MS && (await isAnswering(socket)); waited += STOP_POLL_MS)
    await sleep(STOP_POLL_MS)
}

export async function startDaemon(): Promise<Daemon> {
  await mkdir(FOLDER, { recursive: true })
  const logPath = join(FOLDER, `${hostname()}.log`)
  const log = await open(logPath, 'w', 0o600)
  const child = startNodeDaemon(join(__dirname, 'host.js'), ['serve'], homedir(), log)
  const daemon = await new Promise<Daemon | undefined>((resolve) =>
    child.on('message', resolve).on('exit', () => resolve(undefined)),
  )
  await log.close()
  if (!daemon)
    throw new Error(`The server could not start: ${/\w*Error: .*/.exec(await readFile(logPath, 'utf8'))?.[0]}`)
  child.disconnect()
  child.unref()
  return daemon
}

/** Homes on clusters are limited in files. */
async function removeUnusedCopies(): Promise<void> {
  // Run from a checkout or an installation, its neighbours are somebody else's.
  if ((await realLocation(dirname(RESOURCES))) !== (await realLocation(join(FOLDER, 'copies')))) return
  const machines = (await namesIn(join(FOLDER, 'running'))).map((name) => basename(name, '.json'))
  const used = await Promise.all(machines.map(async (machine) => (await recordOf(machine).peek())?.build))
  for (const name of await namesIn(dirname(RESOURCES)))
    if (/^\w+$/.test(name) && name !== BUILD && !used.includes(name))
      await rm(join(dirname(RESOURCES), name), { recursive: true, force: true })
}

export const runDaemon = (): Promise<void> =>
  headless(RESOURCES, async (app) => {
    const server = new TrefoilServer(app, { folder: null, files: [] })
    const { address, release } = await privateAddress('server')
    const daemon = { build: BUILD, socket: address, token: server.token, pid: process.pid }
    await listenOnSocket(server.http, address)
    await recordOf().write(daemon)
    server.emptied.on(() => server.askedToStop.emit())
    const stopped = untilStopped(server)
    process.send?.(daemon)
    await removeUnusedCopies().catch(logged('removing old copies of the server'))
    await stopped
    if ((await recordOf().read())?.pid === process.pid) await recordOf().remove()
    await release()
  })
