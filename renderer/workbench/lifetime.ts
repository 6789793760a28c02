import type { Dispose } from '@common/platform/emitter'
import { started } from './lifecycle'
import { attempt } from './notifications'

type Ending = Dispose | { dispose(): void }

const end = (ending: Ending): void => (typeof ending === 'function' ? ending() : ending.dispose())

/** Owns what a feature has set going, so that all of it ends with the feature. */
export class Lifetime {
  private owned: Ending[] | undefined = []

  /** Code that loads after the end is stopped at once. */
  own(...endings: Ending[]): void {
    if (this.owned) this.owned.push(...endings)
    else endings.forEach(end)
  }

  /** For work that can wait until the first screen is drawn. */
  afterFirstScreen(work: () => unknown): void {
    void started.then(() => this.owned && work())
  }

  end(): void {
    const endings = this.owned?.reverse() ?? []
    this.owned = undefined
    for (const ending of endings) attempt(() => end(ending))
  }
}

export function onWindow<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
  options?: AddEventListenerOptions,
): Dispose {
  window.addEventListener(type, listener, options)
  return () => window.removeEventListener(type, listener, options)
}
