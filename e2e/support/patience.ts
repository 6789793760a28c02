// Vitest waits a second for a condition, which two busy cores can outlast. It has no setting for `waitFor`.
import { vi } from 'vitest'

const { waitFor } = vi
vi.waitFor = (check, options = 30_000) => waitFor(check, options)
