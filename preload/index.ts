import { contextBridge, ipcRenderer } from 'electron'
import { CALL_CHANNEL, EVENT_CHANNEL, REPLY_CHANNEL } from '@common/platform/contract/channels'
import type { Reply, Transport } from '@common/platform/contract/define'

// Not `invoke`: its answers go another way than events, and a newer event could be overwritten by an older answer.
const waiting = new Map<number, (reply: Reply) => void>()
/** Starts anywhere, so that an answer to the page before a reload fits no call of this one. */
let lastTicket = Math.floor(Math.random() * 2 ** 50)

ipcRenderer.on(REPLY_CHANNEL, (_, ticket: number, reply: Reply) => {
  waiting.get(ticket)?.(reply)
  waiting.delete(ticket)
})

const transport: Transport = {
  call: (service, method, input) =>
    new Promise((resolve) => {
      ipcRenderer.send(CALL_CHANNEL, ++lastTicket, service, method, input)
      waiting.set(lastTicket, resolve)
    }),
  listen(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_, service: string, event: string, payload: unknown) =>
      listener(service, event, payload),
    )
  },
}

contextBridge.exposeInMainWorld('trefoil', transport)
