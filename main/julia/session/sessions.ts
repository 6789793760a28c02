import { Emitter } from '@common/platform/emitter'
import { TrefoilError } from '@common/platform/errors'
import { perWindow } from '@main/platform/window/provider'
import type { ReplSession } from './session'

/** A window's REPLs, for the services that work with them. */
export class Sessions {
  readonly added = new Emitter<ReplSession>()
  readonly removed = new Emitter<number>()
  private readonly byId = new Map<number, ReplSession>()
  private lastId = 0

  get all(): ReplSession[] {
    return [...this.byId.values()]
  }

  find(id: number): ReplSession | undefined {
    return this.byId.get(id)
  }

  get(id: number): ReplSession {
    const found = this.find(id)
    if (!found) throw new TrefoilError('not-found', 'That REPL has been closed.')
    return found
  }

  add(create: (id: number) => ReplSession): ReplSession {
    const session = create(++this.lastId)
    this.byId.set(session.info.id, session)
    this.added.emit(session)
    return session
  }

  remove(id: number): void {
    this.byId.delete(id)
    this.removed.emit(id)
  }
}

export const sessionsOf = perWindow(() => new Sessions())
