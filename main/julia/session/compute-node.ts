// A REPL under `srun --pty`. The node first says at which address it reaches this machine, so the
// bridge's port is opened on that one network only, and only once there is someone to connect.
import { randomUUID } from 'node:crypto'
import { isIP } from 'node:net'
import type { Resources } from '@common/platform/contract/resources'
import { TrefoilError } from '@common/platform/errors'
import { logged } from '@main/platform/log/log'
import type { TerminalCall } from '@main/platform/processes/terminal-process'
import { otherCluster, settingsOf } from '@main/platform/slurm/cluster'
import { listing, on, optionsFor, requireSlurm, slurm } from '@main/platform/slurm/programs'
import { FLAG_FOR } from '../command/plan'

/** The arrival is an escape sequence that terminals do not show. Further tasks only hold their places, for workers. */
const ON_THE_NODE = String.raw`[ "$SLURM_PROCID" = 0 ] || exit 0
stty -echo
printf '\033]7799;%s;%s;%s;%s;%s\007' "$SLURM_LAUNCH_NODE_IPADDR" "$SLURM_JOB_ID" "$SLURM_STEP_ID" "$SLURMD_NODENAME" "$SLURM_CLUSTER_NAME"
read -r TREFOIL_BRIDGE
export TREFOIL_BRIDGE
stty echo
exec "$@"`
const ARRIVAL = /\]7799;([\w.:]*);(\d+);(\d+);([\w.-]*);([^\p{Cc}]*)\p{Cc}/u
const MAX_ARRIVAL_LENGTH = 400
const PORTS_TRIED = 50
const JOB_NAME = 'trefoil-repl'

export interface Arrival {
  address: string
  job: string
  step: string
  name: string
}

export class ComputeNode {
  arrival: Arrival | undefined
  private recent = ''
  /** Only a job that srun makes for this REPL gets this comment. Inside an allocation it makes just a step. */
  private readonly mark = `trefoil-${randomUUID()}`
  private cluster: Promise<string | undefined> = Promise.resolve(undefined)

  constructor(private readonly resources: Resources) {}

  async wrap({ program, args, env, ...rest }: TerminalCall): Promise<TerminalCall> {
    const julia = [program, ...args.filter((flag) => !FLAG_FOR.threads.test(flag))]
    const options = [
      `--job-name=${JOB_NAME}`,
      `--comment=${this.mark}`,
      ...optionsFor(this.resources),
      '--export=ALL',
      '--wait=0',
      '--pty',
    ]
    return {
      ...rest,
      program: await requireSlurm('srun'),
      args: [...options, '/bin/sh', '-c', ON_THE_NODE, 'trefoil', ...julia],
      env: { ...env, JULIA_NUM_THREADS: String(this.resources.cpus) },
    }
  }

  /** Returns the arrival, once, with the output that completes it. */
  read(output: string): Arrival | undefined {
    if (this.arrival) return undefined
    const text = this.recent + output
    this.recent = text.slice(-MAX_ARRIVAL_LENGTH)
    const [, address = '', job, step = '', name = '', cluster] = ARRIVAL.exec(text) ?? []
    if (job) this.cluster = otherCluster(cluster)
    return (this.arrival = job ? { address: isIP(address) ? address : '', job, step, name } : undefined)
  }

  /** Where a site names a range for srun, its firewall may let nothing else through. */
  async ports(): Promise<number[]> {
    const settings = await settingsOf(await this.cluster)
    const [first = 0, last = 0] = /^SrunPortRange\s*= (\d+)-(\d+)/m.exec(settings)?.slice(1).map(Number) ?? []
    return Array.from({ length: PORTS_TRIED }, () => first + Math.floor(Math.random() * (last - first + 1)))
  }

  /** srun would take a burst of interrupts as an order to end the job. While it lives, the step is this REPL's. */
  interrupt(): void {
    const { arrival } = this
    if (!arrival) return
    this.cluster
      .then((cluster) => slurm('scancel', [...on(cluster), '--signal=INT', `${arrival.job}.${arrival.step}`]))
      .catch(logged('interrupting a REPL on a node'))
  }

  /** Runs a short command beside the REPL, within its allocation. */
  async run(command: string[]): Promise<string> {
    if (!this.arrival) throw new TrefoilError('failed', 'This REPL has no node yet.')
    const { job, name } = this.arrival
    const step = [`--jobid=${job}`, `--nodelist=${name}`, '--overlap', '--nodes=1', '--ntasks=1']
    return slurm('srun', [...on(await this.cluster), ...step, ...command])
  }

  /** In case srun was killed before it could. */
  async release(): Promise<void> {
    if (!this.arrival) return
    const { job, step } = this.arrival
    const where = on(await this.cluster)
    // squeue fails on a job that has gone.
    const shows = (option: string, field: string, value: string): Promise<boolean> =>
      listing('squeue', [...where, option], [field]).then(
        (rows) => rows.some(([shown]) => shown === value),
        () => false,
      )
    const name =
      this.resources.options.findLast((option) => option.startsWith('--job-name='))?.replace(/^.*?=/, '') ?? JOB_NAME
    const target = (await shows(`--jobs=${job}`, 'k', this.mark))
      ? job
      : (await shows(`--steps=${job}.${step}`, 'j', name)) && `${job}.${step}`
    if (target) await slurm('scancel', [...where, '--quiet', target]).catch(logged('giving up a node'))
  }
}
