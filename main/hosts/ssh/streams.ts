// One SSH session carries all of a host's traffic as HTTP/2 streams. So the user signs in once, and
// it works where the host forbids port forwarding.
import { once } from 'node:events'
import { connect, createServer, type Socket } from 'node:net'
import type { Duplex, Readable, Writable } from 'node:stream'
import { privateAddress } from '@main/platform/storage/private-address'

/** Large enough that a distant host's delay does not limit the rate. */
export const WINDOW_BYTES = 8 * 2 ** 20

/** What the relay says of the server, as JSON. */
export type ServerReport = { token: string } | { outdated: true } | { problem: string }

export function joinStreams(one: Duplex, other: Duplex): void {
  for (const [from, to] of [
    [one, other],
    [other, one],
  ] as const)
    from
      .on('error', () => to.destroy())
      .on('close', () => to.end().resume())
      .pipe(to)
}

/** Two pipes as one real socket. Over any other stream, Node's HTTP/2 can fail an assertion as it closes. */
export async function socketOver(input: Readable, output: Writable): Promise<Socket> {
  const { address, release } = await privateAddress('link')
  const server = createServer()
  try {
    await once(server.listen(address), 'listening')
    const near = connect(address).on('error', () => undefined)
    const [[far]] = (await Promise.all([once(server, 'connection'), once(near, 'connect')])) as [[Socket], unknown]
    far.on('error', () => undefined)
    input.pipe(far).pipe(output)
    return near
  } finally {
    server.close()
    await release()
  }
}
