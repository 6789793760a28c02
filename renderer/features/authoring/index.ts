import type { Feature } from '@renderer/workbench/feature'
import { documenter } from './documenter/part'
import { projects } from './projects/part'

export const authoring: Feature = { parts: [documenter, projects] }
