// A project's own settings, in a file that can be committed, and so may come from anyone.
import { join } from 'node:path'
import * as z from 'zod/mini'
import type { LaunchSettings } from '@common/julia/contract/start-settings'
import { messageOf } from '@common/platform/errors'
import { nameFor, workspaceFolder } from '@main/platform/storage/home'
import { StoredFile } from '@main/platform/storage/stored-file'
import type { Platform } from '@main/platform/window/context'
import { isTable, tableOf, type Table } from '../project/toml-file'
import { usableSettings, type UsableSettings } from './settings-keys'

/** Its keys are judged one by one, by `usableSettings`. */
const FORMAT = { version: 1, schema: z.looseObject({}), mode: 0o666 }
const APPROVAL_FORMAT = { version: 1, schema: z.object({ token: z.string() }) }
/** These cannot make Julia run anything of the project's. All others wait for approval. */
const HARMLESS = new Set(['threads', 'optimize', 'startupFile', 'projectOnly'])

type Storage = Pick<Platform, 'home' | 'notices'>

export const projectSettingsPath = (folder: string): string => join(folder, '.trefoil', 'settings.json')

const settingsFile = ({ notices }: Storage, folder: string) =>
  new StoredFile(projectSettingsPath(folder), FORMAT, notices)
const approvalFile = ({ home, notices }: Storage, folder: string) =>
  new StoredFile(join(workspaceFolder(home, folder), 'approval.json'), APPROVAL_FORMAT, notices)

const only = (settings: LaunchSettings, harmless: boolean): LaunchSettings =>
  Object.fromEntries(Object.entries(settings).filter(([key]) => HARMLESS.has(key) === harmless))
const tokenOf = (settings: LaunchSettings): string =>
  nameFor(JSON.stringify(Object.entries(only(settings, false)).sort()))

const isApproved = async (storage: Storage, folder: string, settings: LaunchSettings): Promise<boolean> =>
  Object.keys(only(settings, false)).length === 0 ||
  (await approvalFile(storage, folder).read())?.token === tokenOf(settings)

export interface ProjectSettings {
  written: LaunchSettings
  inForce: LaunchSettings
  pending: { settings: LaunchSettings; token: string } | null
  /** Why the file, or a part of it, is being ignored. */
  damage?: string
}

export async function readUsable(
  storage: Storage,
  folder: string | null,
): Promise<UsableSettings & { damage?: string }> {
  if (folder === null) return usableSettings({})
  const path = projectSettingsPath(folder)
  try {
    // Only looked at: opening a project must not rename a file in it.
    const usable = usableSettings((await settingsFile(storage, folder).peek()) ?? {})
    return usable.faults.length > 0
      ? { ...usable, damage: `Part of ${path} is ignored: ${usable.faults.join('; ')}.` }
      : usable
  } catch (error) {
    return { ...usableSettings({}), damage: `${path} is ignored: ${messageOf(error)}.` }
  }
}

export async function readProjectSettings(storage: Storage, folder: string | null): Promise<ProjectSettings> {
  const { launch: written, damage } = await readUsable(storage, folder)
  if (folder === null || (await isApproved(storage, folder, written)))
    return { written, inForce: written, pending: null, damage }
  const pending = { settings: only(written, false), token: tokenOf(written) }
  return { written, inForce: only(written, true), pending, damage }
}

/** Changes one part of the file, and returns the whole as it was and as it is. Keys that are passed over stay. */
async function updatePart(
  storage: Storage,
  folder: string,
  part: 'launch' | 'check',
  change: (old: Table) => Table,
): Promise<[before: UsableSettings, after: UsableSettings]> {
  const file = settingsFile(storage, folder)
  const stored: Table = (await file.read()) ?? {}
  if (part in stored && !isTable(stored[part])) await file.keepCopy(`“${part}” is not an object`)
  const changed = { ...stored, [part]: change(tableOf(stored[part])) }
  await file.write(changed)
  return [usableSettings(stored), usableSettings(changed)]
}

export const approveProjectSettings = (storage: Storage, folder: string, token: string): Promise<void> =>
  approvalFile(storage, folder).write({ token })

/** The user's own change needs no approval, but it does not approve what was waiting. */
export async function updateProjectSettings(
  storage: Storage,
  folder: string,
  change: (old: LaunchSettings) => LaunchSettings,
): Promise<void> {
  const [before, after] = await updatePart(storage, folder, 'launch', change)
  if (await isApproved(storage, folder, before.launch))
    await approveProjectSettings(storage, folder, tokenOf(after.launch))
}

/** The rules that the project has switched off. That runs nothing, so it needs no approval. */
export const readIgnoredRules = async (storage: Storage, folder: string | null): Promise<string[]> =>
  (await readUsable(storage, folder)).ignoredRules

export async function setRuleIgnored(storage: Storage, folder: string, rule: string, ignored: boolean): Promise<void> {
  await updatePart(storage, folder, 'check', (check) => {
    const others = [check.ignore ?? []].flat().filter((other) => other !== rule)
    return { ...check, ignore: ignored ? [...others, rule].sort() : others }
  })
}
