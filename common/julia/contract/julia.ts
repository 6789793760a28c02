import * as z from 'zod/mini'
import { absolutePath, nothing, returns, text } from '@common/platform/contract/define'
import type { Statement } from '../syntax/blocks'

export type JuliaSource =
  'TREFOIL_JULIA' | 'settings' | 'a module' | 'juliaup' | 'PATH' | 'login shell' | 'install folder' | 'fallback'

export interface JuliaInstall {
  path: string
  /** Arguments that a linked juliaup channel asks for. */
  args: string[]
  source: JuliaSource
}

/** Where a file stands in its program. */
export interface FileContext {
  /** The modules around the `include` that loads it, outermost first. */
  modules: string[]
  /** The file at the top of the chain of includes: the file itself if nothing includes it. */
  root: string
  /** Set when `root` is a package's entry point. */
  packageName: string | null
}

export const julia = {
  methods: {
    locate: returns<JuliaInstall>().given(nothing),
    /** The command that would install Julia, to show before it is run. */
    installCommand: returns<string>().given(nothing),
    /** Why the project's own settings are not in force, if it has any that are not. */
    settingsNotice: returns<string | null>().given(nothing),
    outline: returns<Statement[]>().given(text),
    fileContext: returns<FileContext>().given(z.object({ path: absolutePath })),
    /** Pairs such as `\alpha` and `α`, from Julia's own tables. */
    symbols: returns<[string, string][]>().given(nothing),
  },
  events: {},
}
