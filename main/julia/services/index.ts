import type { juliaLayer } from '@common/julia/contract'
import { defineFeature } from '../setup/feature'
import { createJuliaService } from './julia'
import { createReplService } from './repl'
import { createTerminalsService } from './terminals'

export const juliaServices = defineFeature<typeof juliaLayer>({
  julia: createJuliaService,
  repl: createReplService,
  terminals: createTerminalsService,
})
