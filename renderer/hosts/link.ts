import { create } from 'zustand'
import type { LinkState } from '@common/platform/contract/remote'

/** Filled by `followLink`. Only a window on another machine loads this. */
export const useLink = create(() => ({}) as LinkState)
