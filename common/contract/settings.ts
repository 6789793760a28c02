import * as z from 'zod/mini'
import { SETTING_RANGES } from '../setting-ranges'
import { SHORTCUT_PATTERN } from '../shortcuts'
import { event, label, nothing, returns } from './define'
import { launchSettings } from './launch'

const between = ({ min, max }: { min: number; max: number }) => z.int().check(z.gte(min), z.lte(max))

export const settingsSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  /** Empty means JuliaMono where it is installed, else the bundled font. */
  fontFamily: label,
  editorFontSize: between(SETTING_RANGES.editorFontSize),
  tabSize: between(SETTING_RANGES.tabSize),
  wordWrap: z.boolean(),
  minimap: z.boolean(),
  inlineResults: z.boolean(),
  suggestWhileTyping: z.boolean(),
  formatOnSave: z.boolean(),
  loadRevise: z.boolean(),
  replFontSize: between(SETTING_RANGES.replFontSize),
  scrollback: between(SETTING_RANGES.scrollback),
  /** Empty means that Julia is searched for. */
  juliaPath: label,
  /** Pkg then uses only what is already installed. */
  pkgOffline: z.boolean(),
  launch: z.omit(launchSettings, { julia: true }),
  /** Julias that were added by hand. */
  addedJulias: z.array(label),
  /** By command, in place of its usual keys. */
  keys: z.record(label, z.array(label.check(z.regex(SHORTCUT_PATTERN)))),
})
export type Settings = z.infer<typeof settingsSchema>

export const DEFAULT_SETTINGS: Settings = {
  theme: 'system',
  fontFamily: '',
  editorFontSize: 13,
  tabSize: 4,
  wordWrap: false,
  minimap: false,
  inlineResults: true,
  suggestWhileTyping: true,
  formatOnSave: false,
  loadRevise: true,
  replFontSize: 13,
  scrollback: 10_000,
  juliaPath: '',
  pkgOffline: false,
  launch: {},
  addedJulias: [],
  keys: {},
}

export const settings = {
  methods: {
    get: returns<Settings>().given(nothing),
    update: returns().given(z.partial(settingsSchema)),
  },
  events: { changed: event<Settings>() },
}
