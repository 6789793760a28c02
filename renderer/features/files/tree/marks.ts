import { create } from 'zustand'
import type { Tone } from '@renderer/ui/tone'

export interface TreeMark {
  /** A folder with marked files inside has none. */
  letter?: string
  tone: Tone
  title: string
}

/** What other features say of paths in the tree. */
export const useTreeMarks = create<ReadonlyMap<string, TreeMark>>(() => new Map())
