import { throttle } from '@common/platform/async'
import { sessionsOf } from '@main/julia/session/sessions'
import type { ServiceContext } from '@main/julia/setup/context'
import { exportFile } from '@main/platform/storage/export-file'
import type { Service } from '@main/platform/window/context'
import { checkFormat } from './file-format'
import { PlotHistory } from './kept-plots'
import { normalise } from './normalise'

/** A loop may display hundreds of plots a second. */
const REPORT_GAP_MS = 60

export function createPlotsService(context: ServiceContext): Service<'plots'> {
  const { app, emitter } = context
  const sessions = sessionsOf(context)
  const history = new PlotHistory()
  const reportSoon = throttle(REPORT_GAP_MS, () => emitter('plots')('changed', history.list))
  const remove: PlotHistory['remove'] = (leaves) => {
    history.remove(leaves)
    reportSoon()
  }
  sessions.added.on((session) =>
    session.plotted.on((plot) => {
      history.add(session.info.id, normalise(plot))
      reportSoon()
    }),
  )
  sessions.removed.on((id) => remove(({ repl }) => repl === id))

  return {
    methods: {
      list: () => history.list,
      read: (id) => new Uint8Array(history.read(id)),
      async save({ id, path, converted }) {
        const data = converted ? Buffer.from(converted) : history.read(id)
        checkFormat(path, data)
        await exportFile(app, path, data)
      },
      remove: (ids) => remove(({ id }) => ids.includes(id)),
      async quick({ repl, ticket, place, kind, title }) {
        const session = sessions.get(repl)
        const { pathOf, QUICK_PLOT } = await import('../values/questions')
        const [plot, { drawPlot }] = await Promise.all([
          session.ask(ticket, QUICK_PLOT, { path: pathOf(place), kind }),
          import('./draw'),
        ])
        session.plotted.emit({ format: 'image/svg+xml', title, data: Buffer.from(drawPlot(title, plot)) })
      },
    },
    dispose: reportSoon.cancel,
  }
}
