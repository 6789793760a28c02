import { execFileSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { chmodSync, existsSync, mkdirSync, rmSync } from 'node:fs'
import { userInfo } from 'node:os'
import { dirname, join } from 'node:path'
import { expect } from '@playwright/test'
import { freePort, needs, programPath, startProgram } from './daemons'
import { JULIA, type Sandbox } from './sandbox'

/** A real Slurm of one node on loopback, with accounting off. `env` leads its programs to it. */
export async function startSlurm(box: Sandbox, { cluster = 'test', settings = '' } = {}) {
  needs('munged', 'slurmctld', 'slurmd', 'sbatch')
  const folder = join(box.root, `slurm-${cluster}`)
  mkdirSync(folder)
  const at = (name: string) => join(folder, name)
  const user = userInfo().username
  box.write({
    [at('key')]: randomBytes(128),
    [at('slurm.conf')]: `ClusterName=${cluster}
${settings}
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${await freePort()}
SlurmdPort=${await freePort()}
SlurmUser=${user}
SlurmdUser=${user}
AuthInfo=socket=${at('munge')}
StateSaveLocation=${at('state')}
SlurmdSpoolDir=${at('spool')}
SlurmctldPidFile=${at('slurmctld.pid')}
SlurmdPidFile=${at('slurmd.pid')}
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
MinJobAge=2
KillWait=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 RealMemory=4000
PartitionName=short Nodes=localhost Default=YES MaxTime=2:00:00
PartitionName=closed Nodes=localhost State=DOWN
`,
  })
  chmodSync(at('key'), 0o600)
  const env = { SLURM_CONF: at('slurm.conf') }
  const start = (name: string, ...args: string[]) => startProgram(box, programPath(name)!, args, { ...box.env, ...env })
  const run = (name: string, ...args: string[]) =>
    execFileSync(name, args, { env: { ...box.env, ...env }, cwd: folder, encoding: 'utf8', stdio: 'pipe' })
  const files = ['key', 'pid', 'seed', 'log'].map((kind) => `--${kind}-file=${at(kind)}`)
  start('munged', '--foreground', '--force', `--socket=${at('munge')}`, ...files)
  await expect.poll(() => existsSync(at('munge'))).toBe(true)
  let controller = start('slurmctld', '-D', '-c')
  start('slurmd', '-D', '-N', 'localhost')
  await expect(() => expect(run('sinfo', '-h', '-o', '%T')).toBe('idle\n')).toPass({ timeout: 30_000 })
  /** The controller forgets its jobs, and numbers them from 1 again. */
  async function reset() {
    await controller.stop()
    rmSync(at('state'), { recursive: true })
    controller = start('slurmctld', '-D', '-c')
    await expect(() => expect(queued()).toEqual([])).toPass({ timeout: 30_000 })
    box.onDispose(cancelAll)
  }
  const queued = () => run('squeue', '-h', '-o', '%i').split('\n').filter(Boolean)
  let isEmptied = false
  async function cancelAll() {
    if (isEmptied) return
    isEmptied = true
    run('scancel', `--user=${user}`)
    await expect.poll(queued).toEqual([])
  }
  box.onDispose(cancelAll)
  return { env, run, queued, reset }
}

/**
 * Two real clusters. Slurm finds another cluster through its accounting database, so in place of
 * that, scripts lead `--clusters=other` to the second and print what Slurm would.
 */
export async function startTwoClusters(box: Sandbox) {
  const [here, other] = [await startSlurm(box), await startSlurm(box, { cluster: 'other' })]
  const bin = join(box.root, 'bin')
  for (const name of ['sbatch', 'squeue', 'scancel', 'scontrol']) {
    const asked = name === 'sbatch' ? 'grep -q -- --clusters=other job.sh' : '[[ "$*" = *--clusters=other* ]]'
    box.write({
      [join(bin, name)]: `#!/bin/bash
${asked} || [ "$SLURM_CLUSTERS" = other ] || exec ${programPath(name)} "$@"
unset SLURM_CLUSTERS
for word; do shift; [ "$word" = --clusters=other ] || set -- "$@" "$word"; done
export SLURM_CONF='${other.env.SLURM_CONF}'
${name === 'squeue' ? 'echo "CLUSTER: other"' : ''}
${name === 'sbatch' ? `sed -i /--clusters/d job.sh; echo "$(${programPath(name)} "$@");other"` : `exec ${programPath(name)} "$@"`}
`,
    })
    chmodSync(join(bin, name), 0o755)
  }
  return { here, other, env: { ...here.env, PATH: `${bin}:${box.env.PATH}` } }
}

const LMOD = '/usr/share/lmod/lmod/libexec/lmod'

/** A real Lmod, whose Julia module brings a site's depot and environment. `env` leads to it. */
export function setUpModules(box: Sandbox) {
  needs(LMOD)
  const site = join(box.root, 'site')
  const [depot, environment] = [join(site, 'depot'), join(site, 'tools')]
  box.write({
    [join(depot, 'environments', 'sitewide', 'Project.toml')]: '',
    [join(environment, 'Project.toml')]: '',
    [join(site, 'modules', 'gcc', '13.lua')]: 'setenv("CC", "gcc-13")\n',
    [join(site, 'modules', 'julia', '0.1.lua')]: 'LmodError("This version was withdrawn.")\n',
    [join(site, 'modules', 'julia', '1.0.lua')]: `prepend_path("PATH", "${dirname(JULIA)}")
append_path("JULIA_DEPOT_PATH", "${depot}")
setenv("JULIA_LOAD_PATH", ":${environment}")
setenv("SITE_NOTE", "from the module")
`,
  })
  return { depot, environment, env: { LMOD_CMD: LMOD, MODULEPATH: join(site, 'modules'), TREFOIL_JULIA: '' } }
}
