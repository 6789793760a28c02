import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync } from 'node:fs'
import { userInfo } from 'node:os'
import { dirname, join } from 'node:path'
import { expect } from '@playwright/test'
import { freePort, needs, programPath, startProgram } from './daemons'
import { isAlive } from './processes'
import type { Sandbox } from './sandbox'
import { cuttableLink } from './served'

interface Options {
  /** Of the user's key. With one, the host's key is also unknown at first. */
  passphrase?: string
  /** Variables of a session on the host. */
  env?: Record<string, string>
}

/** A real sshd on loopback, with a home of its own, which the sandbox's SSH configuration calls `cluster`. */
export async function startSshd(box: Sandbox, { passphrase = '', env = {} }: Options = {}) {
  needs('sshd', 'ssh')
  const [folder, home] = [join(box.root, 'sshd'), join(box.root, 'remote-home')]
  for (const path of [folder, home]) mkdirSync(path)
  if (process.getuid!() === 0) mkdirSync('/run/sshd', { recursive: true })
  const [hostKey, userKey, config] = ['host', 'user', 'config'].map((name) => join(folder, name))
  execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', hostKey])
  execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', passphrase, '-a', '1', '-f', userKey])

  const state = join(home, 'trefoil')
  const { TREFOIL_JULIA, JULIA_DEPOT_PATH, TMPDIR, LANG } = box.env
  const session = {
    ...{ HOME: home, TREFOIL_HOME: state, PATH: `${dirname(process.execPath)}:/usr/bin:/bin` },
    ...{ TREFOIL_JULIA, JULIA_DEPOT_PATH, TMPDIR, LANG, JULIA_PKG_SERVER: '', ...env },
  }
  const port = await freePort()
  const link = await cuttableLink(box, port)
  const ssh = join(box.home, '.ssh', 'config')
  box.write({
    [config]: `ListenAddress 127.0.0.1:${port}
HostKey ${hostKey}
AuthorizedKeysFile ${userKey}.pub
PidFile none
StrictModes no
PasswordAuthentication no
KbdInteractiveAuthentication no
DisableForwarding yes
SetEnv ${Object.entries(session)
      .map(([name, value]) => `"${name}=${value}"`)
      .join(' ')}
`,
    // Sites greet every session.
    [join(home, '.bashrc')]: 'echo "Welcome to the cluster"\n',
    [ssh]: `Host cluster
  HostName 127.0.0.1
  Port ${link.port}
  User ${userInfo().username}
  IdentityFile ${userKey}
  IdentitiesOnly yes
  IdentityAgent none
  UserKnownHostsFile ${join(folder, 'known')}
  StrictHostKeyChecking ${passphrase ? 'ask' : 'accept-new'}
`,
  })
  const sshd = startProgram(box, programPath('sshd')!, ['-D', '-e', '-f', config], {})
  await expect.poll(() => sshd.stderr).toContain('Server listening')

  const running = join(state, 'server', 'running')
  const recordPath = () => existsSync(running) && readdirSync(running).map((name) => join(running, name))[0]
  const record = () => (recordPath() ? JSON.parse(box.read(recordPath() as string)) : undefined)
  box.onDispose(async () => {
    const { pid } = record() ?? {}
    if (pid && isAlive(pid)) process.kill(pid)
    await expect.poll(() => isAlive(pid)).toBe(false)
  })
  return { home, state, link, ssh, record, recordPath, signIns: () => sshd.stderr.match(/^Accepted/gm)?.length }
}
