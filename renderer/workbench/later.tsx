import { lazy, Suspense, type ComponentType, type ReactElement } from 'react'
import { started } from './lifecycle'

/** A component for a slot, whose code loads after the first screen. It shows nothing until then. */
export function later<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  const Loaded = lazy(() => started.then(load)) as ComponentType<Props>
  return (props): ReactElement => (
    <Suspense>
      <Loaded {...props} />
    </Suspense>
  )
}
