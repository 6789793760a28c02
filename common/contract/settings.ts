import * as z from 'zod/mini'
import type { Setting } from '@common/platform/contract/declaration'
import { event, nothing, returns } from '@common/platform/contract/define'
import { merged } from './declarations'

const declared = merged('settings')
export type Settings = { [Key in keyof typeof declared]: (typeof declared)[Key]['initial'] }

const entries = Object.entries<Setting>(declared)
const ofEach = (field: keyof Setting): unknown => Object.fromEntries(entries.map(([key, each]) => [key, each[field]]))

export const settingsSchema = z.object(ofEach('schema') as { [Key in keyof Settings]: z.ZodMiniType<Settings[Key]> })
export const DEFAULT_SETTINGS = ofEach('initial') as Settings
export const HOST_SETTINGS = new Set(entries.flatMap(([key, { ofHost }]) => (ofHost ? key : [])))

export const settings = {
  methods: {
    get: returns<Settings>().given(nothing),
    update: returns().given(z.partial(settingsSchema)),
  },
  events: { changed: event<Settings>() },
}
