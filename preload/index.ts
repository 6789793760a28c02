import { contextBridge, ipcRenderer } from 'electron'
import { CALL_CHANNEL, EVENT_CHANNEL } from '@common/contract/channels'
import type { Reply, Transport } from '@common/contract/define'

const transport: Transport = {
  call: (service, method, input) => ipcRenderer.invoke(CALL_CHANNEL, service, method, input) as Promise<Reply>,
  listen(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_, service: string, event: string, payload: unknown) =>
      listener(service, event, payload),
    )
  },
}

contextBridge.exposeInMainWorld('trefoil', transport)
