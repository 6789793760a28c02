// One run of a server's program, and the connection to it.
import { once } from 'node:events'
import { createServer, type Socket } from 'node:net'
import type { Readable, Writable } from 'node:stream'
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type MessageConnection,
} from 'vscode-languageserver-protocol/node'
import { within } from '@common/platform/async'
import { messageOf } from '@common/platform/errors'
import { joinWords } from '@common/platform/words'
import { logged } from '@main/platform/log/log'
import { killWithChildren, startProgram } from '@main/platform/processes/program'
import { listenOnSocket } from '@main/platform/sockets/listen'
import { privateAddress } from '@main/platform/storage/private-address'
import type { ServerCommand } from './definition'

/** For the output of a server that has hung up, and for its exit code. */
const LAST_WORDS_MS = 500

export interface ServerProcess {
  /** Never settles if the program ends first. */
  connected: Promise<MessageConnection>
  /** Says how, once it and all that it started are gone. */
  ended: Promise<string>
  kill(): void
}

async function awaitConnection(): Promise<{ address: string; socket: Promise<Socket>; close(): Promise<void> }> {
  const { address, release } = await privateAddress('server')
  const listener = createServer()
  const socket = new Promise<Socket>((resolve) => listener.once('connection', resolve))
  await listenOnSocket(listener, address)
  return { address, socket, close: () => (listener.close(), release().catch(logged('removing a socket'))) }
}

export async function startServerProcess(
  { socketArgs, ...command }: ServerCommand,
  cwd: string,
  log: (text: string) => void,
): Promise<ServerProcess> {
  const door = socketArgs && (await awaitConnection())
  const args = [...command.args, ...(door ? socketArgs(door.address) : [])]
  log(`Starting ${joinWords([command.program, ...args])}\n`)
  const child = startProgram({ ...command, args, cwd }, { withoutTerminal: true })
  for (const output of door ? [child.stdout, child.stderr] : [child.stderr]) output.setEncoding('utf8').on('data', log)

  let [fault, isOver] = [undefined as string | undefined, false]
  const kill = (): void => void (isOver || killWithChildren(child))
  const giveUp = (reason: string): void => ((fault ??= reason), kill())
  const closed = new Promise((resolve) => child.once('close', resolve))
  const exited = once(child, 'exit').then(
    ([code, signal]) => fault ?? (signal ? `It was ended by ${signal}.` : `It exited with code ${code}.`),
    (error: unknown) => `It could not be started: ${messageOf(error)}.`,
  )

  let connection: MessageConnection | undefined
  function connect(input: Readable, output: Writable): MessageConnection {
    const reader = new StreamMessageReader(input)
    // Or half a message would keep a timer going for ever.
    reader.partialMessageTimeout = 0
    reader.onError((error) => {
      log(`${error.message}\n`)
      // A broken socket has a code, and its closing is reported below.
      if (!('code' in error)) giveUp('It printed something that is not the Language Server Protocol.')
    })
    reader.onClose(() => void within(LAST_WORDS_MS, exited).then(() => giveUp('It closed its connection.')))
    void exited.then(() => input.destroy())
    return (connection = createMessageConnection(reader, new StreamMessageWriter(output)))
  }

  return {
    connected:
      door?.socket.then((socket) => connect(socket, socket)) ?? Promise.resolve(connect(child.stdout, child.stdin)),
    ended: exited.then(async (how) => {
      kill()
      isOver = true
      connection?.dispose()
      await Promise.all([door?.close(), within(LAST_WORDS_MS, closed)])
      return how
    }),
    kill,
  }
}
