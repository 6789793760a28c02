import { randomBytes } from 'node:crypto'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** A socket's path must fit in about 100 bytes. */
const MAX_SOCKET_FOLDER_BYTES = 70

export interface PrivateAddress {
  address: string
  release: () => Promise<void>
}

/** A place for a socket, in a folder that only the user can enter. Windows's named pipes have no such folder. */
export async function privateAddress(name: string): Promise<PrivateAddress> {
  if (process.platform === 'win32')
    return { address: `\\\\.\\pipe\\trefoil-${randomBytes(16).toString('hex')}`, release: () => Promise.resolve() }
  const parent = Buffer.byteLength(tmpdir()) > MAX_SOCKET_FOLDER_BYTES ? '/tmp' : tmpdir()
  const folder = await mkdtemp(join(parent, 'trefoil-'))
  return { address: join(folder, name), release: () => rm(folder, { recursive: true, force: true }) }
}
