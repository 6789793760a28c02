import { create } from 'zustand'
import type { Timing } from '@common/features/timings/contract'
import { FocusRequest } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'

export const timingsFocus = new FocusRequest()

/** Newest first. Without a baseline, each run is compared with the last one of the same code. */
export const useTimings = create<{ runs?: Timing[]; baseline?: number }>(() => ({}))

export const showRuns = (runs: Promise<Timing[]>): void =>
  attempt(async () => useTimings.setState({ runs: await runs }))
