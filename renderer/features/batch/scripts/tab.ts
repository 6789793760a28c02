export const RUNS_TAB = 'runs'
