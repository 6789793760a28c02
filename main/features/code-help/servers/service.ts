import { isAbsolute } from 'node:path'
import { isPreset } from '@common/features/code-help/servers'
import { throttle, within } from '@common/platform/async'
import { TrefoilError } from '@common/platform/errors'
import { isWithin } from '@common/platform/paths'
import type { ServiceContext } from '@main/julia/setup/context'
import type { Service } from '@main/platform/window/context'
import { customDefinition, type Definition } from './definition'
import type { OpenText } from './documents'
import { PRESETS } from './presets'
import { Server, type ServerHost } from './server'

const REPORT_GAP_MS = 50
const LONGEST_CLOSING_MS = 1000

export function createLanguageServersService(context: ServiceContext): Service<'languageServers'> {
  const { app, folder } = context
  const emit = context.emitter('languageServers')
  const documents = new Map<string, OpenText>()
  /** Each with the settings that it was made from. */
  const servers = new Map<string, { server: Server; source: string }>()
  const all = (): Server[] => [...servers.values()].map(({ server }) => server)
  const retiring = new Set<Promise<unknown>>()
  const waiting = new Map<number, (answer: string | boolean) => void>()
  let lastRequest = 0
  let reported = ''

  const report = throttle(REPORT_GAP_MS, () => {
    const states = all().map(({ state }) => state)
    if (JSON.stringify(states) !== reported) emit('states', states)
    reported = JSON.stringify(states)
  })

  function answer(id: number, given: string | boolean): boolean {
    waiting.get(id)?.(given)
    return waiting.delete(id)
  }

  const host: ServerHost = {
    context,
    documents,
    changed: report,
    diagnostics: (server, key, found) => emit('diagnostics', { server, key, found }),
    askUser: (server, request, ended) =>
      new Promise((resolve) => {
        const id = ++lastRequest
        waiting.set(id, resolve)
        emit('request', { ...request, id, server })
        void ended.then(() => answer(id, false) && emit('withdrawn', id))
      }),
  }

  function retire(server: Server): void {
    const ending: Promise<unknown> = server.choose(false).finally(() => retiring.delete(ending))
    retiring.add(ending)
  }

  /** Only the user's own settings are read. A project's cannot name a server. */
  function followSettings(): void {
    const { languageServers: chosen, customLanguageServers: custom } = app.settings.current
    const wanted: [Definition, string][] = [
      ...Object.values(PRESETS).map((preset): [Definition, string] => [preset, '']),
      ...custom.map((each): [Definition, string] => [customDefinition(each), JSON.stringify(each)]),
    ]
    const old = new Map(servers)
    servers.clear()
    for (const [definition, source] of wanted) {
      const { name } = definition
      const kept = old.get(name)?.source === source ? old.get(name) : undefined
      if (kept) old.delete(name)
      servers.set(name, kept ?? { server: new Server(definition, host), source })
    }
    for (const { server } of old.values()) retire(server)
    for (const server of all()) void server.choose(chosen.includes(server.definition.name))
    report()
  }

  function named(name: string): Server {
    const found = servers.get(name)
    if (!found) throw new TrefoilError('not-found', `There is no language server called ${name}.`)
    return found.server
  }

  const documentsChanged = (): void => all().forEach((server) => server.documentsChanged())

  followSettings()
  const subscriptions = [
    app.settings.changed.on(followSettings),
    app.trust.granted.on((granted) => granted === folder && all().forEach((server) => void server.reconsider())),
  ]

  return {
    methods: {
      attach() {
        for (const id of [...waiting.keys()]) answer(id, false)
        documents.clear()
        documentsChanged()
        for (const { client } of all()) client?.diagnostics.reportAll()
        reported = ''
        report()
      },
      async refresh({ all: evenIfOff }) {
        for (const { client } of all()) client?.lookForChanges()
        await Promise.all(all().map((server) => server.reconsider({ evenIfOff })))
      },
      update({ key, ...document }) {
        // A server may run what it is shown, and trust covers only the project.
        if (isAbsolute(key) && (folder === null || !isWithin(folder, key))) return
        documents.set(key, document)
        documentsChanged()
      },
      saved: (key) => all().forEach(({ client }) => client?.saved(key)),
      close: (key) => void (documents.delete(key) && documentsChanged()),
      restart: (name) => named(name).restart(),
      log: (name) => named(name).log,
      async install(name) {
        if (!isPreset(name)) throw new TrefoilError('failed', `Trefoil does not know how to install ${name}.`)
        const addition = await PRESETS[name].install(context)
        await named(name).reconsider({ evenIfOff: true })
        return addition
      },
      complete: async (place) =>
        (await named(place.server).questions?.complete(place)) ?? { items: [], incomplete: false },
      describe: async ({ server, id }) => (await named(server).questions?.describe(id)) ?? null,
      hover: (place) => named(place.server).questions?.hover(place) ?? '',
      definitions: (place) => named(place.server).questions?.definitions(place) ?? [],
      references: (place) => named(place.server).questions?.references(place) ?? [],
      actions: (place) => named(place.server).questions?.actions(place) ?? [],
      perform({ server, id }) {
        const { questions } = named(server)
        if (!questions) throw new TrefoilError('failed', `${server} has stopped since it offered this.`)
        return questions.perform(id)
      },
      answer: ({ id, answer: given }) => void answer(id, given),
    },
    async dispose() {
      for (const stop of subscriptions) stop()
      all().forEach(retire)
      // One that is still being looked for will not be started.
      await within(LONGEST_CLOSING_MS, Promise.all(retiring))
      report.cancel()
    },
  }
}
