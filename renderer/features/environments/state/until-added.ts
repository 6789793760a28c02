import { dismiss, type Notification } from '@renderer/workbench/notifications'
import { environmentChanged } from './store'

/** Takes away a notice of a missing package, once an environment that the window shows gains one of `names`. */
export function untilAdded(notice: Notification, ...names: string[]): void {
  const stop = environmentChanged.on(({ after }) => {
    if (!names.some((name) => Object.hasOwn(after.project.deps, name))) return
    dismiss(notice)
    stop()
  })
}
