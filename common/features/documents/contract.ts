import * as z from 'zod/mini'
import { returns } from '@common/platform/contract/define'

export const notebooks = {
  methods: {
    /** In a terminal. `missing` is the shared environment that the package must first be installed in. */
    start: returns<{ missing: string } | { terminal: number }>().given(z.enum(['Pluto', 'IJulia'])),
  },
  events: {},
}
