import { dismissWhen, type Notification } from '../workbench/notifications'
import { useEnvironments } from './store'

/** Takes away a notice of a missing package, once an environment that the window shows gains one of `names`. */
export function untilAdded(notice: Notification, ...names: string[]): void {
  const listing = ({ byFolder } = useEnvironments.getState()): string[] =>
    Object.values(byFolder).flatMap((environment) =>
      names.some((name) => environment && Object.hasOwn(environment.project.deps, name)) ? (environment?.folder ?? []) : [],
    )
  const before = listing()
  dismissWhen(notice, useEnvironments, (state) => listing(state).some((folder) => !before.includes(folder)))
}
