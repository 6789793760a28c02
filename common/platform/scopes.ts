/** Names for the parts of a window that can be ended singly. */
export const replScope = (id: number): string => `repl ${id}`
export const terminalScope = (id: number): string => `terminal ${id}`
export const sweepScope = (configuration: string): string => `sweep ${configuration}`
