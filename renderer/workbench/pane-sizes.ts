import { useSyncExternalStore } from 'react'
import type { PaneName } from './views'

/** A pane that has never been dragged is stored with this size, and takes a share of the window instead. */
export const UNDRAGGED: Record<PaneName, number> = { side: 240, bottom: 280, right: 380 }

const SHARES = {
  side: { share: 0.176, min: 200, max: 280 },
  bottom: { share: 0.32, min: 220, max: 380 },
  right: { share: 0.28, min: 330, max: 520 },
}

function followWindow(changed: () => void): () => void {
  addEventListener('resize', changed)
  return () => removeEventListener('resize', changed)
}

export function usePaneSize(pane: PaneName, stored: number): number {
  const { share, min, max } = SHARES[pane]
  return useSyncExternalStore(followWindow, () => {
    const wanted = Math.round(share * (pane === 'bottom' ? innerHeight : innerWidth))
    return stored === UNDRAGGED[pane] ? Math.max(min, Math.min(max, wanted)) : stored
  })
}
