import * as z from 'zod/mini'
import { SETTING_RANGES } from '../setting-ranges'
import { SHORTCUT_PATTERN } from '../shortcuts'
import { backups } from './backups'
import { declare, setting } from './declaration'
import { count, label } from './define'
import { desktop } from './desktop'
import { files } from './files'
import { holds } from './holds'
import { log } from './log'
import { remote } from './remote'

const between = ({ min, max }: { min: number; max: number }) => z.int().check(z.gte(min), z.lte(max))

const pane = z.object({ size: z.number(), visible: z.boolean(), view: z.optional(label) })

const tab = z.object({
  /** `file`, or the kind of a page such as `preferences`. */
  kind: label,
  key: label,
  line: z.optional(count),
  column: z.optional(count),
  scrollTop: z.optional(z.number()),
})

export const platformLayer = declare({
  services: { backups, desktop, files, holds, log, remote },
  settings: {
    theme: setting(z.enum(['system', 'light', 'dark']), 'system'),
    /** Empty means JuliaMono where it is installed, else the bundled font. */
    fontFamily: setting(label, ''),
    editorFontSize: setting(between(SETTING_RANGES.editorFontSize), 13),
    tabSize: setting(between(SETTING_RANGES.tabSize), 4),
    wordWrap: setting(z.boolean(), false),
    minimap: setting(z.boolean(), false),
    replFontSize: setting(between(SETTING_RANGES.replFontSize), 13),
    scrollback: setting(between(SETTING_RANGES.scrollback), 10_000),
    /** By command, in place of its usual keys. */
    keys: setting(z.record(label, z.array(label.check(z.regex(SHORTCUT_PATTERN)))), {}),
  },
  windowState: {
    panes: z.record(label, pane),
    editors: z.object({
      groups: z.array(z.object({ tabs: z.array(tab), active: count, size: z.optional(z.number()) })),
      active: count,
    }),
  },
})
