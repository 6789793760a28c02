import { ImageOff } from 'lucide-react'
import { useCallback, useRef, type CSSProperties, type ReactElement } from 'react'
import type { PlotInfo } from '@common/features/inspecting/plots-contract'
import { FRAME_URL } from '@common/platform/frame'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { useLoaded } from '@renderer/ui/use-loaded'
import { pageFor } from './pages'

export const Broken = ({ reason }: { reason: string }): ReactElement => (
  <EmptyState icon={ImageOff} title="This plot cannot be shown">
    {reason}
  </EmptyState>
)

/** The frame has no origin and a process of its own, so it can neither reach nor stall the app. */
export function Frame({ plot, style }: { plot: PlotInfo; style?: CSSProperties }): ReactElement {
  const { value: page, error } = useLoaded(useCallback(() => pageFor(plot), [plot]))
  const posted = useRef(false)
  if (page === undefined) return error ? <Broken reason={error} /> : <Loading />
  const query = page.ports.map((port, at) => `${at === 0 ? '?' : '&'}port=${port}`).join('')
  return (
    <iframe
      className="plot-frame"
      title={plot.title}
      src={(document.documentElement.dataset.frame ?? FRAME_URL) + query}
      sandbox="allow-scripts"
      style={style}
      onLoad={({ currentTarget }) => {
        // Writing the page makes the frame load a second time.
        if (posted.current) return void (currentTarget.dataset.drawn = String(plot.id))
        currentTarget.contentWindow?.postMessage(page.html, '*')
        posted.current = true
      }}
    />
  )
}
