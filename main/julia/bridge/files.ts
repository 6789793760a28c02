import { join } from 'node:path'

/** A file of the Julia package, by its path in bridge/src, such as `features/testing/boot.jl`. */
export const bridgeFile = (resources: string, path: string): string => join(resources, 'bridge', 'src', path)
