import { userInfo } from 'node:os'
import { counted, formatBytes } from '@common/platform/format'
import type { Partition } from '@common/platform/slurm'
import { logged } from '../log/log'
import { userEnvironment } from '../processes/login-shell'
import { listing, on, slurm } from './programs'

/** Empty where Slurm does not say. */
export const settingsOf = (cluster?: string): Promise<string> =>
  slurm('scontrol', [...on(cluster), 'show', 'config']).catch(logged('reading Slurm’s settings', ''))

/** Undefined for this machine's own, which can be named only where Slurm keeps accounts. */
export async function otherCluster(name: string | undefined): Promise<string | undefined> {
  if (!name) return undefined
  return /^ClusterName\s*= (\S+)/m.exec(await settingsOf())?.[1] === name ? undefined : name
}

/** Those that the user's variables send jobs to. */
export async function usualClusters(): Promise<(string | undefined)[]> {
  const names = (await userEnvironment()).SLURM_CLUSTERS?.split(',') ?? []
  return Promise.all(names.filter((name) => name !== 'all').map(otherCluster))
}

export async function partitions(): Promise<Partition[]> {
  const rows = await listing('sinfo', [], ['P', 'a', 'l', 'D', 'c', 'm', 'G'])
  // A partition has a row for each kind of node in it.
  return [...new Set(rows.map(([name = '']) => name))].map((name) => {
    const own = rows.filter(([other]) => other === name)
    const numbers = (column: number): number[] => own.map((row) => parseInt(row[column] ?? '') || 0)
    const [, state, limit] = own[0] ?? []
    const parts = [
      state !== 'up' && state,
      counted(
        numbers(3).reduce((sum, count) => sum + count),
        'node',
      ),
      `${counted(Math.max(...numbers(4)), 'CPU')} and ${formatBytes(Math.max(...numbers(5)) * 2 ** 20)} each`,
      own.some((row) => row[6]?.includes('gpu')) && 'GPUs',
      limit !== 'infinite' && `up to ${limit}`,
    ]
    return { name: name.replace(/\*$/, ''), isDefault: name.endsWith('*'), detail: parts.filter(Boolean).join(', ') }
  })
}

export async function accounts(): Promise<string[]> {
  const args = ['--noheader', '--parsable2', 'show', 'associations', `user=${userInfo().username}`, 'format=account']
  return [...new Set((await slurm('sacctmgr', args).catch(() => '')).match(/^\S+$/gm))]
}
