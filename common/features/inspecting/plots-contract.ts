import * as z from 'zod/mini'
import { question } from '@common/julia/contract/repl'
import { absolutePath, bytes, count, event, label, nothing, returns } from '@common/platform/contract/define'
import { place } from './contract'

export interface PlotInfo {
  id: number
  /** The REPL that it came from. */
  repl: number
  format: string
  title: string
  bytes: number
}

export const plots = {
  methods: {
    /** Oldest first. */
    list: returns<PlotInfo[]>().given(nothing),
    read: returns<Uint8Array<ArrayBuffer>>().given(count),
    /** Writes the plot as Julia sent it, or as the page has converted it. */
    save: returns().given(z.object({ id: count, path: absolutePath, converted: z.optional(bytes) })),
    remove: returns().given(z.array(count)),
    /** Draws a numeric vector or matrix, with no package. */
    quick: returns().given(question({ place, title: label, kind: z.enum(['line', 'histogram', 'heatmap']) })),
  },
  events: { changed: event<PlotInfo[]>() },
}
