import { useEffect } from 'react'

const POLL_MS = 1500

/** Calls `look` now and then, while it is given and the window can be seen. One call ends before the next begins. */
export function usePolling(look: (() => Promise<unknown>) | undefined): void {
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined
    let isStopped = !look
    async function poll(): Promise<void> {
      if (!document.hidden) await look?.().catch(() => undefined)
      if (!isStopped) timer = setTimeout(() => void poll(), POLL_MS)
    }
    if (look) timer = setTimeout(() => void poll(), POLL_MS)
    return () => {
      isStopped = true
      clearTimeout(timer)
    }
  }, [look])
}
