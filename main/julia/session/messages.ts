// What passes between Trefoil and bridge/src/repl/session.jl.
import * as z from 'zod/mini'
import { MessageSet } from '../bridge/messages'

const text = z.string()
const line = z.number()
/** Of a run. */
const id = text
/** Of a question. */
const ticket = text
/** A function, and its file within bridge/src. */
const entryPoint = { file: text, entry: text }

export const TO_REPL = new MessageSet({
  run: {
    id,
    module_name: text,
    path: text,
    code: text,
    is_file: z.boolean(),
    is_shown: z.boolean(),
    echo: text,
    tool: z.optional(z.object(entryPoint)),
    resumes: z.optional(text),
  },
  /** It is carried out before the next command, and has no answer. */
  order: { ...entryPoint, fields: z.record(text, z.unknown()) },
  ask: { ticket, ...entryPoint, fields: z.record(text, z.unknown()) },
  withdraw: { ticket },
  loaded: {},
  exit: {},
})

export const FROM_REPL = new MessageSet({
  /** A Julia that runs from 'source only' is too old for an image. */
  hello: { token: text, version: text, base: text, stdlib: text, runsFrom: z.enum(['image', 'source', 'source only']) },
  /** Either text is empty where there is none. `hasLoaded` says that the last command loaded a package. */
  idle: { project: text, folder: text, hasLoaded: z.boolean() },
  busy: { typed: text },
  loaded: { packages: z.array(z.object({ uuid: text, path: text })) },
  revise: { revisesTypes: z.boolean(), errors: z.array(z.object({ path: text, line, message: text })) },
  edit: { path: text, line },

  started: { id },
  /** It comes ahead of the value, and the tool's declaration checks it. */
  report: { report: z.unknown() },
  value: { id, text },
  error: {
    id,
    message: text,
    reason: text,
    file: text,
    line,
    frames: z.array(z.object({ call: text, file: text, line })),
  },
  interrupted: { id },
  /** The prompt comes back with this text, before the command has ended. */
  suspended: { prompt: text },
  'no-module': { id },

  began: { ticket },
  /** The question's declaration checks it. */
  answer: { ticket, answer: z.unknown() },
  refusal: { ticket, reason: text },
  dropped: { ticket },

  'plot-part': { id: text, hex: text },
  plot: { id: text, format: text, title: text },
  /** A share of 1 or more ends the bar. */
  progress: { id: text, name: text, share: z.nullable(z.number()) },
})
