import { merged } from './declarations'
import { settings } from './settings'
import { workspace } from './workspace'

/** The last two are made of what all the others declare. */
export const contract = { ...merged('services'), settings, workspace }

export const tools = merged('tools')

export type Contract = typeof contract
export type ServiceName = keyof Contract

/** Names that released versions answered to. */
const FORMER_NAMES = new Map<unknown, ServiceName>([
  ['inspect', 'inspecting'],
  ['tests', 'testing'],
  ['docs', 'documenter'],
  ['launch', 'juliaSettings'],
  ['shell', 'desktop'],
  ['language', 'codeHelp'],
])

export const currentName = (service: unknown): unknown => FORMER_NAMES.get(service) ?? service
