import * as z from 'zod/mini'
import { declare, setting } from '@common/platform/contract/declaration'
import { label } from '@common/platform/contract/define'
import { codeHelp } from './contract'
import { customServers, languageServers } from './servers-contract'

export const codeHelpFeature = declare({
  services: { codeHelp, languageServers },
  settings: {
    suggestWhileTyping: setting(z.boolean(), true),
    formatOnSave: setting(z.boolean(), false),
    languageServers: setting(z.array(label), [], { ofHost: true }),
    customLanguageServers: setting(customServers, [], { ofHost: true }),
  },
})

export type { Diagnostic, FileHits } from './model'
