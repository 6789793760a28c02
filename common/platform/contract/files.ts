import * as z from 'zod/mini'
import { CAUSES, type Cause } from '../change-causes'
import { ENCODINGS } from '../encodings'
import { absolutePath, event, label, nothing, returns, text } from './define'

export const textFormat = z.object({
  encoding: z.enum(ENCODINGS),
  bom: z.boolean(),
  /** The commonest line end, which new lines get. */
  eol: z.enum(['\n', '\r\n', '\r']),
})
export type TextFormat = z.infer<typeof textFormat>

export const cause = z.enum(Object.keys(CAUSES) as Cause[])

export interface TextFile {
  /** Lines always end in "\n" here. */
  text: string
  format: TextFormat
  /** A hash of the bytes, to notice changes made by others. */
  revision: string
  /** The file is not clean Unicode, so its encoding was inferred. */
  guessed: boolean
  readOnly: boolean
}

export interface FolderEntry {
  name: string
  isFolder: boolean
}

export const files = {
  methods: {
    list: returns<FolderEntry[]>().given(absolutePath),
    /** The same as one text, which crosses to the page far quicker: names between slashes, folders first. */
    listPacked: returns<{ names: string; folders: number }>().given(absolutePath),
    /** The same, for no more than `FIRST_ENTRIES`. */
    listFirst: returns<{ names: string; folders: number }>().given(absolutePath),
    /** Every file of the project that no ignore file excludes, relative to its folder. */
    listProject: returns<{ paths: string[]; truncated: boolean }>().given(nothing),
    read: returns<TextFile>().given(z.object({ path: absolutePath, encoding: z.optional(textFormat.shape.encoding) })),
    /** Returns the new revision. */
    save: returns<string>().given(
      z.object({
        path: absolutePath,
        text,
        format: textFormat,
        /** What the text was edited from: null for a new file. Left out, any file is overwritten. */
        revision: z.optional(z.nullable(label)),
        /** Names the version before in the file's timeline. */
        cause: z.optional(cause),
      }),
    ),
    create: returns().given(z.object({ path: absolutePath, isFolder: z.boolean() })),
    move: returns().given(z.object({ from: absolutePath, to: absolutePath })),
    trash: returns().given(absolutePath),
    deletePermanently: returns().given(absolutePath),
    /** Replaces what `owner` watches. Folders are watched one level deep. */
    watch: returns().given(z.object({ owner: label, paths: z.array(absolutePath) })),
  },
  events: {
    /** Watched paths that have changed. */
    changed: event<string[]>(),
  },
}
