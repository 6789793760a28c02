import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { liveServices } from './live-julia'
import { makeRegistry, writeAll } from './registry'
import { scratch } from './scratch'

/** A project with these files and a local registry, behind a window's services. For unit tests. */
export async function project(files: Record<string, string>) {
  const { app, call, folder, home } = await liveServices()
  makeRegistry(join(home, 'registries', 'Local'), scratch())
  writeAll(folder, files)
  const read = (name: string) => readFileSync(join(folder, name), 'utf8')
  return {
    ...{ app, call, folder, home },
    read,
    has: (name: string) => existsSync(join(folder, name)),
    /** Previews and applies, and returns the packages that the preview listed. */
    async change(operation: object, within = '') {
      const outcome = await call('environments', 'perform', { folder: join(folder, within), operation })
      expect(outcome).toMatchObject({ kind: 'preview' })
      await call('environments', 'apply')
      return outcome.difference.packages.map(({ kind, name }) => `${kind} ${name}`)
    },
    environment: (within = '') => call('environments', 'read', { folder: join(folder, within) }),
    julia: (code: string, within = '') =>
      execFileSync(process.env.TREFOIL_JULIA!, ['--startup-file=no', `--project=${join(folder, within)}`, '-e', code], {
        encoding: 'utf8',
        stdio: 'pipe',
      }),
  }
}

export const add = (name: string, version?: string) => ({ kind: 'packages', verb: 'add', specs: [{ name, version }] })
export const under = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]))
