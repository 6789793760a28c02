import { resolve } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { onTestFinished, vi } from 'vitest'
import type { contract } from '@common/contract'
import type { Transport } from '@common/platform/contract/define'
import { dispatch } from '../../main/hosts/backend/dispatch'
import { headless } from '../../main/hosts/backend/headless'
import { createServices } from '../../main/hosts/backend/window-services'
import type { AppContext } from '../../main/julia/setup/context'
import { copyBridgeImage } from './bridge-image'
import { depotPath } from './julia-version'
import { addEmptyRegistry } from './registry'
import { scratch } from './scratch'

/** A window's services, without the window. For unit tests. */
export async function liveServices({
  folder = scratch(),
  home = scratch(),
  resources = resolve(__dirname, '..', '..'),
  isCompiled = true,
} = {}) {
  for (const name of ['HOME', 'TREFOIL_HOME']) vi.stubEnv(name, home)
  vi.stubEnv('JULIA_DEPOT_PATH', depotPath(home))
  addEmptyRegistry(home)
  if (isCompiled) copyBridgeImage(home)
  vi.stubEnv('JULIA_PKG_SERVER', '')
  vi.stubEnv('TERM', 'xterm')
  // The work lasts as long as the test, so that what it starts is ended with it.
  let finish!: () => void
  let finished!: Promise<void>
  const app = await new Promise<AppContext>((begin) => {
    finished = headless(resources, (context) => new Promise((resolve) => ((finish = resolve), begin(context))))
  })
  let output = ''
  const events: { name: string; payload: never }[] = []
  const listeners: Parameters<Transport['listen']>[0][] = []
  const emitter = (service: 'repl' | 'terminals') => (name: string, payload: never) => {
    for (const listener of listeners) listener(service, name, payload)
    if (name !== 'output' || !['repl', 'terminals'].includes(service)) return void events.push({ name, payload })
    const { id, data } = payload as { id: number; data: string }
    output += data
    void services[service].methods.acknowledge({ id, characters: data.length })
  }
  const services = createServices({ app, folder, emitter } as never)
  const dispose = async () => {
    for (const service of Object.values(services)) await service.dispose?.()
  }
  onTestFinished(async () => {
    await dispose()
    finish()
    await finished
    vi.unstubAllEnvs()
  })

  const transport: Transport = {
    call: (service, method, input) => dispatch(services, service, method, input),
    listen: (listener) => void listeners.push(listener),
  }
  async function call(service: keyof typeof contract, method: string, input?: unknown) {
    const reply = await transport.call(service, method, input)
    if ('error' in reply) throw new Error(reply.error.message)
    return reply.value as ReturnType<typeof JSON.parse>
  }
  return { app, folder, home, transport, call, events, dispose, output: () => stripVTControlCharacters(output) }
}

/** The same, around a real REPL. */
export async function liveJulia(resources?: string, isCompiled = true) {
  const folder = scratch()
  const { call, events, output } = await liveServices({ folder, home: folder, resources, isCompiled })
  const { id } = await call('repl', 'create', { name: 'Test' })
  await call('repl', 'start', { id })
  let tickets = 0
  return {
    folder,
    id,
    call,
    events,
    output,
    run: (code: string, tool?: string) =>
      call('repl', 'run', {
        id,
        request: {
          ticket: '',
          code,
          path: resolve(folder, 'a.jl'),
          title: '',
          line: 1,
          module: 'Main',
          scope: 'block',
          tool: tool && { name: tool, note: tool },
        },
      }),
    ask: (method: string, input: object = {}, service: keyof typeof contract = 'inspecting') =>
      call(service, method, { repl: id, ticket: String(++tickets), ...input }),
  }
}

export const at = (...steps: string[]) => ({ module: 'Main', steps })
