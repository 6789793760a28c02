import { createServer, type ServerHttp2Stream } from 'node:http2'
import { connect } from 'node:net'
import { Sequence } from '@common/platform/async'
import { messageOf } from '@common/platform/errors'
import { joinStreams, socketOver, WINDOW_BYTES, type ServerReport } from '../streams'
import { BUILD, findDaemon, startDaemon, stopDaemon, type Daemon } from './daemon'

/** Serves the streams that main/hosts/ssh/ssh-connection.ts opens, until the SSH session ends. */
export async function relay(): Promise<void> {
  const turns = new Sequence()
  let daemon: Daemon | undefined

  async function ensureServer(replacing: boolean): Promise<ServerReport> {
    daemon = await findDaemon()
    if (daemon && daemon.build !== BUILD) {
      if (!replacing) return { outdated: true }
      await stopDaemon(daemon)
      daemon = undefined
    }
    return { token: (daemon ??= await startDaemon()).token }
  }

  function answer(stream: ServerHttp2Stream, [, kind, detail]: string[]): void {
    stream.on('error', () => undefined).respond()
    if (kind === 'port') joinStreams(stream, connect(Number(detail), 'localhost'))
    else if (kind === 'socket' && daemon) joinStreams(stream, connect(daemon.socket))
    else if (kind !== 'server') stream.close()
    else
      void turns
        .add(() => ensureServer(detail === 'replace'))
        .catch((error: unknown) => ({ problem: messageOf(error) }))
        .then((report) => stream.resume().end(JSON.stringify(report)))
  }

  const server = createServer({ settings: { initialWindowSize: WINDOW_BYTES }, maxSessionMemory: 1024 })
  server.on('session', (session) => session.setLocalWindowSize(WINDOW_BYTES))
  server.on('stream', (stream: ServerHttp2Stream, headers) => answer(stream, headers[':path']?.split('/') ?? []))
  process.stdin.on('end', () => process.exit())
  process.stdout.on('error', () => process.exit())
  const socket = await socketOver(process.stdin, process.stdout)
  process.stdout.write('\nTREFOIL:ready\n')
  server.emit('connection', socket)
}
