import type * as z from 'zod/mini'
import type { ServiceContract } from './define'

export interface Setting<Value = unknown> {
  schema: z.ZodMiniType<Value>
  initial: Value
  /** It describes a machine, so a window on an SSH host takes the host's. The rest are the user's taste. */
  ofHost?: boolean
}

export const setting = <Value>(
  schema: z.ZodMiniType<Value>,
  initial: NoInfer<Value>,
  { ofHost = false } = {},
): Setting<Value> => ({ schema, initial, ofHost })

/** A file or folder that later releases must still open. */
export interface Stored {
  name: string
  version: number
}

/** A way to run a block from the editor and report on it. */
export interface ToolDeclaration {
  /** Within bridge/src. */
  file: string
  /** The function there that takes the block, and returns the report. */
  entry: string
  report: z.ZodMiniType
  /** For `trefoil doctor`: it works if its report on `code` holds the text `expected`. */
  trial?: { capability: string; code: string; expected: string }
}

/** What a feature, or a layer below the features, adds to the contract. Its names are global. */
export interface Declaration {
  services: Record<string, ServiceContract>
  /** Its keys of settings.json. */
  settings?: Record<string, Setting>
  /** Its keys of a window's state.json. */
  windowState?: Record<string, z.ZodMiniType>
  stored?: Record<string, Stored>
  tools?: Record<string, ToolDeclaration>
}

/** Checks a declaration, and keeps its exact type. */
export const declare = <Own extends Declaration>(declaration: Own): Own => declaration
