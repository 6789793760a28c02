import * as z from 'zod/mini'
import { count, event, label, nothing, returns, text } from '@common/platform/contract/define'
import type { Range } from '@common/platform/lines'
import {
  RULES,
  type Completions,
  type Diagnostic,
  type Explanation,
  type FileHits,
  type MapNode,
  type OutlineItem,
  type ProjectSymbol,
  type Signatures,
  type Target,
} from './model'

/** A document's path, or the name of one that has never been saved. */
const key = label
const place = z.object({ key, offset: count })

export const codeHelp = {
  methods: {
    /** The editor's text stands in for the file's until it is closed. */
    update: returns().given(z.object({ key, text })),
    /** Checks the open documents. It is for a pause in typing, since half-typed code is not worth a warning. */
    check: returns().given(nothing),
    close: returns().given(key),
    /** Looks for changes on disk, and checks the project again. */
    refresh: returns().given(z.object({ reportAll: z.boolean() })),
    complete: returns<Completions>().given(place),
    /** Of the name at the place, or of `name` as if it stood there. */
    explain: returns<Explanation | null>().given(z.extend(place, { name: z.optional(label) })),
    signatures: returns<Signatures | null>().given(place),
    definitions: returns<Target[]>().given(place),
    highlights: returns<(Range & { writes: boolean })[]>().given(place),
    references: returns<{ name: string; files: FileHits[]; warnings: string[] }>().given(place),
    /** Changes nothing: the hits come with their replacements. */
    rename: returns<{ files: FileHits[]; warnings: string[] }>().given(z.extend(place, { name: label })),
    outline: returns<OutlineItem[]>().given(key),
    /** First and last lines. */
    folds: returns<[number, number][]>().given(key),
    links: returns<(Range & { path: string })[]>().given(key),
    symbols: returns<ProjectSymbol[]>().given(nothing),
    moduleMap: returns<MapNode[]>().given(nothing),
    /** The rules that the project has switched off. With a rule, switches that first. */
    ignoredRules: returns<string[]>().given(z.optional(z.object({ rule: z.enum(RULES), ignored: z.boolean() }))),
    /** The formatted text and the formatter's name, or null if none is installed. */
    format: returns<{ text: string; by: string } | null>().given(z.object({ key, text })),
  },
  events: {
    /** For each file whose problems have changed, all that it has now. */
    problems: event<Record<string, Diagnostic[]>>(),
    /** `notice` says what could not be checked. */
    status: event<{ checking: boolean; notice?: string }>(),
  },
}
