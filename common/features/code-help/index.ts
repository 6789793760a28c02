import * as z from 'zod/mini'
import { declare, setting } from '@common/platform/contract/declaration'
import { codeHelp } from './contract'

export const codeHelpFeature = declare({
  services: { codeHelp },
  settings: { suggestWhileTyping: setting(z.boolean(), true), formatOnSave: setting(z.boolean(), false) },
})

export type { Diagnostic, FileHits } from './model'
