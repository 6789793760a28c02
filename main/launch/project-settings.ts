// A project's own settings, in a file that can be committed, and so may come from anyone.
import { join } from 'node:path'
import * as z from 'zod/mini'
import type { LaunchSettings } from '@common/contract/launch'
import { messageOf } from '@common/errors'
import { isTable, tableOf, type Table } from '../environments/toml-file'
import type { AppContext } from '../service'
import { nameFor, workspaceFolder } from '../storage/home'
import { StoredFile } from '../storage/stored-file'
import { usableSettings, type UsableSettings } from './settings-keys'

/** Its keys are judged one by one, by `usableSettings`. */
const FORMAT = { version: 1, schema: z.looseObject({}), mode: 0o666 }
const APPROVAL_FORMAT = { version: 1, schema: z.object({ token: z.string() }) }
/** These cannot make Julia run anything of the project's. All others wait for approval. */
const HARMLESS = new Set(['threads', 'optimize', 'startupFile', 'projectOnly'])

type Place = Pick<AppContext, 'home' | 'notices'>

export const projectSettingsPath = (folder: string): string => join(folder, '.trefoil', 'settings.json')

const settingsFile = ({ notices }: Place, folder: string) =>
  new StoredFile(projectSettingsPath(folder), FORMAT, notices)
const approvalFile = ({ home, notices }: Place, folder: string) =>
  new StoredFile(join(workspaceFolder(home, folder), 'approval.json'), APPROVAL_FORMAT, notices)

const only = (settings: LaunchSettings, harmless: boolean): LaunchSettings =>
  Object.fromEntries(Object.entries(settings).filter(([key]) => HARMLESS.has(key) === harmless))
const tokenOf = (settings: LaunchSettings): string =>
  nameFor(JSON.stringify(Object.entries(only(settings, false)).sort()))

const isApproved = async (place: Place, folder: string, settings: LaunchSettings): Promise<boolean> =>
  Object.keys(only(settings, false)).length === 0 ||
  (await approvalFile(place, folder).read())?.token === tokenOf(settings)

export interface ProjectSettings {
  written: LaunchSettings
  inForce: LaunchSettings
  pending: { settings: LaunchSettings; token: string } | null
  /** Why the file, or a part of it, is being ignored. */
  damage?: string
}

export async function readUsable(place: Place, folder: string | null): Promise<UsableSettings & { damage?: string }> {
  if (folder === null) return usableSettings({})
  const path = projectSettingsPath(folder)
  try {
    // Only looked at: opening a project must not rename a file in it.
    const usable = usableSettings((await settingsFile(place, folder).peek()) ?? {})
    return usable.faults.length > 0
      ? { ...usable, damage: `Part of ${path} is ignored: ${usable.faults.join('; ')}.` }
      : usable
  } catch (error) {
    return { ...usableSettings({}), damage: `${path} is ignored: ${messageOf(error)}.` }
  }
}

export async function readProjectSettings(place: Place, folder: string | null): Promise<ProjectSettings> {
  const { launch: written, damage } = await readUsable(place, folder)
  if (folder === null || (await isApproved(place, folder, written)))
    return { written, inForce: written, pending: null, damage }
  const pending = { settings: only(written, false), token: tokenOf(written) }
  return { written, inForce: only(written, true), pending, damage }
}

/** Changes one part of the file, and returns the whole as it was and as it is. Keys that are passed over stay. */
async function updatePart(
  place: Place,
  folder: string,
  part: 'launch' | 'check',
  change: (old: Table) => Table,
): Promise<[before: UsableSettings, after: UsableSettings]> {
  const file = settingsFile(place, folder)
  const stored: Table = (await file.read()) ?? {}
  if (part in stored && !isTable(stored[part])) await file.keepCopy(`“${part}” is not an object`)
  const changed = { ...stored, [part]: change(tableOf(stored[part])) }
  await file.write(changed)
  return [usableSettings(stored), usableSettings(changed)]
}

export const approveProjectSettings = (place: Place, folder: string, token: string): Promise<void> =>
  approvalFile(place, folder).write({ token })

/** The user's own change needs no approval, but it does not approve what was waiting. */
export async function updateProjectSettings(
  place: Place,
  folder: string,
  change: (old: LaunchSettings) => LaunchSettings,
): Promise<void> {
  const [before, after] = await updatePart(place, folder, 'launch', change)
  if (await isApproved(place, folder, before.launch)) await approveProjectSettings(place, folder, tokenOf(after.launch))
}

/** The rules that the project has switched off. That runs nothing, so it needs no approval. */
export const readIgnoredRules = async (place: Place, folder: string | null): Promise<string[]> =>
  (await readUsable(place, folder)).ignoredRules

export async function setRuleIgnored(place: Place, folder: string, rule: string, ignored: boolean): Promise<void> {
  await updatePart(place, folder, 'check', (check) => {
    const others = [check.ignore ?? []].flat().filter((other) => other !== rule)
    return { ...check, ignore: ignored ? [...others, rule].sort() : others }
  })
}
