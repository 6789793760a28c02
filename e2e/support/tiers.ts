/** CI leaves out the longest tests, to stay within its time on two slow cores. */
export const isQuickRun = process.env.TREFOIL_QUICK_TESTS === '1'
