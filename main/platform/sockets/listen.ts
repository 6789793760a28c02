import { once } from 'node:events'
import { lstat, rm } from 'node:fs/promises'
import { connect, type AddressInfo, type Server } from 'node:net'
import { errnoOf } from '../files/fs-errors'

/** Longer paths are cut short by the system, without a word. */
const MAX_SOCKET_PATH_BYTES = 103

export async function listenOnPort(server: Server, port: number, address = '127.0.0.1'): Promise<number> {
  await once(server.listen(port, address), 'listening')
  return (server.address() as AddressInfo).port
}

export const isAnswering = (path: string): Promise<boolean> =>
  new Promise((resolve) => {
    const socket = connect(path, () => (resolve(true), socket.destroy()))
    socket.on('error', (error) => resolve(errnoOf(error) === 'EAGAIN'))
  })

/** Only the user can connect to it. One that a killed server left behind is replaced. */
export async function listenOnSocket(server: Server, path: string): Promise<void> {
  if (Buffer.byteLength(path) > MAX_SOCKET_PATH_BYTES)
    throw new Error(`a socket’s path can have up to ${MAX_SOCKET_PATH_BYTES} bytes`)
  if ((await lstat(path).catch(() => undefined))?.isSocket() && !(await isAnswering(path))) await rm(path)
  const mask = process.umask(0o177)
  try {
    server.listen(path)
  } finally {
    process.umask(mask)
  }
  await once(server, 'listening')
}
