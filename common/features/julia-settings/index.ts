import * as z from 'zod/mini'
import { declare, setting } from '@common/platform/contract/declaration'
import { label } from '@common/platform/contract/define'
import { juliaSettings } from './contract'
import { startup } from './startup-contract'

export const juliaSettingsFeature = declare({
  services: { juliaSettings, startup },
  settings: {
    /** Julias that were added by hand. */
    addedJulias: setting(z.array(label), [], { ofHost: true }),
  },
  stored: { startupVersions: { name: 'startup', version: 1 } },
})
