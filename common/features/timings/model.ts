export interface CallCost {
  seconds: number
  bytes: number
  allocations: number
  gcShare: number | null
}

export interface TimeReport {
  tool: 'time'
  first: CallCost
  /** `seconds` is the median. Null where the block was to run only once. */
  later: (CallCost & { fastest: number; slowest: number; calls: number }) | null
  byBenchmarkTools: boolean
}
