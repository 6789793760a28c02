import type { ReplInfo } from '@common/julia/contract/repl'
import { dismissWhen, type Notification } from '@renderer/workbench/notifications'
import { isRunning, useRepls } from './repls'

/** Takes away a notice about what a Julia has loaded, once that Julia has gone. */
export function untilRestarted(notice: Notification, { id, launch }: ReplInfo): void {
  dismissWhen(
    notice,
    useRepls,
    ({ repls }) => !isRunning(repls.find((repl) => repl.id === id && repl.launch === launch)),
  )
}
