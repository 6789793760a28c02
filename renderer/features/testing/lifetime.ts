import { Lifetime } from '@renderer/workbench/lifetime'

export const lifetime = new Lifetime()
