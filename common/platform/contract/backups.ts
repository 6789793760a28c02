import * as z from 'zod/mini'
import { absolutePath, label, nothing, returns, text } from './define'
import { textFormat } from './files'

/** Unsaved text. */
export const backup = z.object({
  /** The file's path, or the name of a document that has never been saved. */
  key: label,
  path: z.nullable(absolutePath),
  text,
  format: textFormat,
  /** The revision of the file that the text was edited from. */
  revision: z.nullable(label),
})
export type Backup = z.infer<typeof backup>

export const backups = {
  methods: {
    list: returns<Backup[]>().given(nothing),
    put: returns().given(backup),
    remove: returns().given(label),
  },
  events: {},
}
