import { hostname } from 'node:os'
import { messageOf } from '@common/platform/errors'
import { errnoOf } from '@main/platform/files/fs-errors'
import { listenOnPort, listenOnSocket } from '@main/platform/sockets/listen'
import { headless, print } from '../backend/headless'
import { untilStopped } from '../server/lifetime'
import { TrefoilServer } from '../server/server'
import type { ServeCall } from './arguments'

const USUAL_PORT = 7878
const CAUSES: Record<string, string> = {
  EADDRINUSE: 'it is in use',
  EACCES: 'its folder is missing, or you may not use it',
  ENOENT: 'its folder does not exist',
}

/** Returns the port that the browser is to use. */
async function listen({ http }: TrefoilServer, { port, socket }: ServeCall): Promise<number> {
  if (socket !== undefined) return listenOnSocket(http, socket).then(() => USUAL_PORT)
  return port === undefined
    ? listenOnPort(http, USUAL_PORT).catch(() => listenOnPort(http, 0))
    : listenOnPort(http, port)
}

export const serve = (call: ServeCall, resources: string): Promise<number> =>
  headless(resources, async (app) => {
    const server = new TrefoilServer(app, call)
    let port: number
    try {
      port = await listen(server, call)
    } catch (error) {
      const cause = CAUSES[errnoOf(error)] ?? messageOf(error)
      console.error(`trefoil: cannot listen on ${call.socket ?? `port ${call.port}`}: ${cause}.`)
      return server.close().then(() => 1)
    }
    const stopped = untilStopped(server)
    const tunnel = `ssh -N -L ${port}:${call.socket ?? `127.0.0.1:${port}`} ${hostname()}`
    console.error(`Trefoil is serving ${call.folder ?? 'its welcome page'}. Ctrl+C stops it, and its REPLs.`)
    console.error(`From another machine, first run: ${tunnel}\nWhoever has this address can act as you:`)
    await print(`http://127.0.0.1:${port}/?token=${server.token}`)
    await stopped
    return 0
  })
