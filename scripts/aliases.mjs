import { join } from 'node:path'
import { ROOT } from './setup/shell.mjs'

/** For Vite, the `paths` of tsconfig.base.json. */
export const alias = Object.fromEntries(['common', 'main', 'renderer'].map((side) => [`@${side}`, join(ROOT, side)]))
