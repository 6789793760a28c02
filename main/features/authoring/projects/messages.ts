import * as z from 'zod/mini'
import { helperQuestion } from '@main/julia/helper/question'

const texts = z.array(z.string())

/** What each top-level statement does. */
export const askRoles = helperQuestion('roles', {
  asked: { statements: texts },
  answered: {
    roles: z.array(
      z.strictObject({ role: z.enum(['import', 'definition', 'constant', 'other']), names: texts, uses: texts }),
    ),
  },
})
