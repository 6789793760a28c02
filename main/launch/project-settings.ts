// A project's own settings, in a file that can be committed, and so may come from anyone.
import { join } from 'node:path'
import * as z from 'zod/mini'
import { launchSettings, type LaunchSettings } from '@common/contract/launch'
import { messageOf } from '@common/errors'
import type { AppContext } from '../service'
import { nameFor, workspaceFolder } from '../storage/home'
import { StoredFile } from '../storage/stored-file'

const FORMAT = {
  version: 1,
  schema: z.looseObject({ launch: z.optional(z.looseObject(launchSettings.shape)) }),
  mode: 0o666,
}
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
  /** Why the file is being ignored. */
  damage?: string
}

export async function readProjectSettings(place: Place, folder: string | null): Promise<ProjectSettings> {
  const none = { written: {}, inForce: {}, pending: null }
  if (folder === null) return none
  let written: LaunchSettings
  try {
    // Only looked at: opening a project must not rename a file in it.
    written = launchSettings.parse((await settingsFile(place, folder).peek())?.launch ?? {})
  } catch (error) {
    return { ...none, damage: `${projectSettingsPath(folder)} is ignored: ${messageOf(error)}.` }
  }
  return (await isApproved(place, folder, written))
    ? { written, inForce: written, pending: null }
    : { written, inForce: only(written, true), pending: { settings: only(written, false), token: tokenOf(written) } }
}

export const approveProjectSettings = (place: Place, folder: string, token: string): Promise<void> =>
  approvalFile(place, folder).write({ token })

/** The user's own change needs no approval, but it does not approve what was waiting. */
export async function updateProjectSettings(
  place: Place,
  folder: string,
  change: (old: LaunchSettings) => LaunchSettings,
): Promise<void> {
  const file = settingsFile(place, folder)
  const stored = (await file.read()) ?? {}
  const wasApproved = await isApproved(place, folder, launchSettings.parse(stored.launch ?? {}))
  const launch = change(stored.launch ?? {})
  await file.write({ ...stored, launch })
  if (wasApproved) await approveProjectSettings(place, folder, tokenOf(launchSettings.parse(launch)))
}

const checkSettings = z.looseObject({ ignore: z.optional(z.array(z.string())) })

/** The rules that the project has switched off. That runs nothing, so it needs no approval. */
export async function readIgnoredRules(place: Place, folder: string | null): Promise<string[]> {
  const stored =
    folder === null
      ? undefined
      : await settingsFile(place, folder)
          .peek()
          .catch(() => undefined)
  return checkSettings.safeParse(stored?.check).data?.ignore ?? []
}

export async function setRuleIgnored(place: Place, folder: string, rule: string, ignored: boolean): Promise<void> {
  const file = settingsFile(place, folder)
  const stored = (await file.read()) ?? {}
  const check = checkSettings.safeParse(stored.check).data
  const others = (check?.ignore ?? []).filter((other) => other !== rule)
  await file.write({ ...stored, check: { ...check, ignore: ignored ? [...others, rule].sort() : others } })
}
