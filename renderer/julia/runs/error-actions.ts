import { createSlot } from '@renderer/workbench/slots'

/** Buttons beside an error that stands under its code. `again` runs that code once more. */
export const errorActions = createSlot<{ again(): unknown }>()
