import { useEffect, useState } from 'react'
import { plainMessageOf } from '@common/platform/errors'

export interface Loaded<Value> {
  value?: Value
  error?: string
}

/** The outcome of `load`, which runs again when it changes. The last outcome stays until the next is in. */
export function useLoaded<Value>(load: () => Promise<Value>): Loaded<Value> {
  const [loaded, setLoaded] = useState<Loaded<Value>>({})
  useEffect(() => {
    let current = true
    load().then(
      (value) => current && setLoaded({ value }),
      (error: unknown) => current && setLoaded({ error: plainMessageOf(error) }),
    )
    return () => void (current = false)
  }, [load])
  return loaded
}
