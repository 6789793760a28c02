import { create } from 'zustand'
import type { Settings } from '@common/contract/settings'
import { api } from '@renderer/api'
import { Registry } from './registry'

/** Filled by `loadSettings` before anything reads it. */
export const useSettings = create(() => ({}) as Settings)

export type SwitchName = { [Key in keyof Settings]: Settings[Key] extends boolean ? Key : never }[keyof Settings]

/** A feature's row in Preferences. */
export interface PreferenceSwitch {
  name: SwitchName
  group: 'Editor' | 'REPL'
  order: number
  label: string
  hint?: string
}

export const preferenceSwitches = new Registry<PreferenceSwitch>()

export async function loadSettings(): Promise<void> {
  api.settings.on('changed', (settings) => useSettings.setState(settings))
  useSettings.setState(await api.settings.get())
}

export async function updateSettings(patch: Partial<Settings>): Promise<void> {
  const before = useSettings.getState()
  useSettings.setState(patch)
  try {
    await api.settings.update(patch)
  } catch (error) {
    useSettings.setState(before)
    throw error
  }
}

/** Asks for the Julia executable, and says whether one was chosen. */
export async function chooseJulia(): Promise<boolean> {
  const [juliaPath] = await api.desktop.chooseFiles({ title: 'Locate the Julia executable', multiple: false })
  if (juliaPath) await updateSettings({ juliaPath })
  return juliaPath !== undefined
}
