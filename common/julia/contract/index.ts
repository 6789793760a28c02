import * as z from 'zod/mini'
import { declare, setting } from '@common/platform/contract/declaration'
import { label } from '@common/platform/contract/define'
import { terminals } from '@common/platform/contract/terminals'
import { julia } from './julia'
import { repl } from './repl'
import { launchSettings } from './start-settings'

const ofHost = { ofHost: true }

export const juliaLayer = declare({
  services: { julia, repl, terminals },
  settings: {
    /** Empty means that Julia is searched for. */
    juliaPath: setting(label, '', ofHost),
    launch: setting(z.omit(launchSettings, { julia: true }), {}, ofHost),
    loadRevise: setting(z.boolean(), true, ofHost),
    /** Pkg then uses only what is already installed. */
    pkgOffline: setting(z.boolean(), false, ofHost),
  },
  windowState: { replNames: z.array(label), moduleOverrides: z.record(label, label) },
})
