import * as z from 'zod/mini'
import { absolutePath, label, nothing, returns } from '@common/platform/contract/define'
import type { FileChange } from '@common/platform/file-change'

const word = label.check(z.regex(/^\P{Cc}*$/u))

const newProject = z.object({
  kind: z.enum(['package', 'environment']),
  name: word,
  parent: word,
  author: word,
  licence: z.enum(['MIT', 'BSD-3-Clause', 'none']),
  withGit: z.boolean(),
})
export type NewProject = z.infer<typeof newProject>

export const projects = {
  methods: {
    /** As git knows the user. */
    author: returns<string>().given(nothing),
    /** `notice` says what could not be done about git. */
    create: returns<{ folder: string; notice?: string }>().given(newProject),
    /** In a terminal. `notice` says so if it could not be instantiated. */
    clone: returns<{ folder: string; notice?: string }>().given(
      z.object({ address: word, parent: word, name: word, instantiate: z.boolean() }),
    ),
    /** The files that could go into a package. */
    scripts: returns<string[]>().given(nothing),
    /** Changes nothing. `notes` say what stays behind, and why. */
    planPackage: returns<{ changes: FileChange[]; notes: string[] }>().given(
      z.object({ name: word, scripts: z.array(absolutePath) }),
    ),
  },
  events: {},
}
