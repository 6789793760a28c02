import * as z from 'zod/mini'
import { count, event, label, nothing, returns, text } from '@common/platform/contract/define'
import type { FileHits } from './model'
import {
  isPreset,
  type ServerCompletion,
  type ServerCompletions,
  type ServerDiagnostic,
  type ServerRequest,
  type ServerState,
  type ServerTarget,
} from './servers'

const word = label.check(z.minLength(1))
const json = z.record(z.string(), z.unknown())

const customServer = z.object({
  name: word.check(z.refine((name) => !isPreset(name), 'is the name of a preset')),
  /** The program and its arguments. No shell reads them. */
  command: z.array(label).check(z.refine(([program]) => Boolean(program), 'must name a program')),
  languages: z.record(word, z.array(word)),
  /** What it is told when it asks for its configuration. */
  settings: z.optional(json),
  initializationOptions: z.optional(json),
})
export type CustomServer = z.infer<typeof customServer>

export const customServers = z
  .array(customServer)
  .check(z.refine((all) => new Set(all.map(({ name }) => name)).size === all.length, 'must have different names'))

const server = word
const key = word
const ordinal = z.int().check(z.positive())
const place = z.object({ server, key, line: ordinal, column: ordinal })

/** Each question is put to one server, so that none waits for another. One that is not running gives nothing. */
export const languageServers = {
  methods: {
    /** For a page that has just loaded. It forgets the last one's documents, and reports everything again. */
    attach: returns().given(nothing),
    /** Looks again for what is installed, and tells the servers of changed files. `all` includes those that are off. */
    refresh: returns().given(z.object({ all: z.boolean() })),
    update: returns().given(z.object({ key, language: label, text })),
    saved: returns().given(key),
    close: returns().given(key),
    restart: returns().given(server),
    log: returns<string>().given(server),
    /** Installs a preset. For a registered package it only makes the environment, and returns what to add to it. */
    install: returns<{ environment: string; name: string } | null>().given(server),
    complete: returns<ServerCompletions>().given(z.extend(place, { trigger: z.optional(label) })),
    describe: returns<(Pick<ServerCompletion, 'otherEdits'> & { markdown: string }) | null>().given(
      z.object({ server, id: count }),
    ),
    /** Markdown. */
    hover: returns<string>().given(place),
    definitions: returns<ServerTarget[]>().given(place),
    references: returns<FileHits[]>().given(place),
    actions: returns<{ id: number; title: string }[]>().given(
      z.extend(place, { endLine: ordinal, endColumn: ordinal }),
    ),
    /** Its edits come as a `request`. */
    perform: returns().given(z.object({ server, id: count })),
    /** The chosen option, or whether the changes were made. */
    answer: returns().given(z.object({ id: count, answer: z.union([label, z.boolean()]) })),
  },
  events: {
    states: event<ServerState[]>(),
    /** All that one server now has to say of one file. */
    diagnostics: event<{ server: string; key: string; found: ServerDiagnostic[] }>(),
    request: event<ServerRequest>(),
    /** Its server has ended. */
    withdrawn: event<number>(),
  },
}
