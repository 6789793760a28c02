/** Leaves out the longest tests, for a first look at a change. CI never does. */
export const isQuickRun = process.env.TREFOIL_QUICK_TESTS === '1'
