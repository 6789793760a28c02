// Where the locals of a stop are found. Each takes the place of a module's name in a value's path.

export const localsRoot = (frame: number): string => `#frame ${frame}`

export const watchRoot = (frame: number, code: string): string => `#watch ${frame} ${code}`
