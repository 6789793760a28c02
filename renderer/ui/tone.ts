import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react'

export const TONE_ICONS = { info: Info, neutral: Info, good: CircleCheck, warning: TriangleAlert, error: CircleAlert }

export type Tone = keyof typeof TONE_ICONS
