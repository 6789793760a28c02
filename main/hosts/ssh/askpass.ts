// ssh puts its questions through a program. That program is Trefoil again, which passes each to
// the running app over a private socket. Answers never touch the disk or a command line.
import { once } from 'node:events'
import { chmod, mkdir } from 'node:fs/promises'
import { connect, createServer, type Socket } from 'node:net'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { forBash } from '@common/julia/command/shell-lines'
import type { Prompt } from '@common/platform/contract/remote'
import { writeSafely } from '@main/platform/files/safe-write'
import { isSecret, newSecret } from '@main/platform/sockets/gate'
import { privateAddress } from '@main/platform/storage/private-address'

/** Resolves with null where the user declines. `signal` says that ssh no longer waits. */
export type Ask = (prompt: Omit<Prompt, 'id'>, signal: AbortSignal) => Promise<string | null>

const firstLine = (socket: Socket): Promise<string> =>
  new Promise((resolve) =>
    createInterface(socket)
      .on('error', () => resolve(''))
      .on('line', resolve)
      .on('close', () => resolve('')),
  )

function kindOf(text: string, hint: string): Prompt['kind'] {
  if (hint === 'none') return 'notice'
  return hint === 'confirm' || /\(yes\/no[^)]*\)[?:]\s*$/.test(text) ? 'yes-no' : 'secret'
}

/** The question comes from the host, so it goes in a variable, where Chromium cannot take it for an option. */
async function programFor(home: string, command: string[]): Promise<string> {
  if (process.platform === 'win32') return command[0] ?? ''
  const path = join(home, 'askpass')
  await mkdir(home, { recursive: true })
  const script = `#!/bin/sh\nexport TREFOIL_QUESTION="$1"\nexec ${command.map(forBash).join(' ')} 2>/dev/null\n`
  await writeSafely(path, Buffer.from(script))
  await chmod(path, 0o700)
  return path
}

/** Variables for ssh, which hold until `close`. `command` starts another Trefoil. */
export async function listenForQuestions(
  home: string,
  command: string[],
  ask: Ask,
): Promise<{ env: NodeJS.ProcessEnv; close(): Promise<void> }> {
  const { address, release } = await privateAddress('askpass')
  const token = newSecret()
  const sockets = new Set<Socket>()
  async function answer(socket: Socket): Promise<void> {
    const gone = new AbortController()
    sockets.add(socket.on('close', () => gone.abort()))
    const [given, text = '', hint = ''] = JSON.parse(await firstLine(socket)) as string[]
    const reply = isSecret(given, token) ? await ask({ text, kind: kindOf(text, hint) }, gone.signal) : null
    socket.end(`${JSON.stringify(reply)}\n`)
  }
  const server = createServer((socket) => {
    answer(socket.on('error', () => undefined)).catch(() => socket.destroy())
  })
  await once(server.listen(address), 'listening')
  return {
    env: {
      SSH_ASKPASS: await programFor(home, command),
      SSH_ASKPASS_REQUIRE: 'force',
      // Before OpenSSH 8.4 this stands in for the line above.
      DISPLAY: process.env.DISPLAY ?? 'none',
      TREFOIL_ASKPASS: `${token} ${address}`,
      // On Windows, Electron would otherwise print a blank line ahead of the answer.
      ELECTRON_NO_ATTACH_CONSOLE: '1',
    },
    async close() {
      server.close()
      for (const socket of sockets) socket.destroy()
      await release()
    },
  }
}

/** The other end: prints the user's answer for ssh, and returns the exit code. */
export async function passQuestionOn({ env, argv }: NodeJS.Process): Promise<number> {
  const [, token, address = ''] = /^(\w+) (.*)$/s.exec(env.TREFOIL_ASKPASS ?? '') ?? []
  const socket = connect(address).on('error', () => undefined)
  socket.write(`${JSON.stringify([token, env.TREFOIL_QUESTION ?? argv.at(-1), env.SSH_ASKPASS_PROMPT ?? ''])}\n`)
  const reply = JSON.parse((await firstLine(socket)) || 'null') as string | null
  if (reply === null) return 1
  await new Promise((resolve) => process.stdout.write(`${reply}\n`, resolve))
  return 0
}
