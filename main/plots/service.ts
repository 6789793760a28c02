import { throttle } from '@common/async'
import type { QuickPlot } from '@common/inspect/model'
import { exportFile } from '../files/export-file'
import { placeField } from '../inspect/fields'
import type { Sessions } from '../repl/sessions'
import type { Service, ServiceContext } from '../service'
import { checkFormat } from './file-format'
import { PlotHistory } from './history'
import { normalise } from './normalise'

/** A loop may display hundreds of plots a second. */
const REPORT_GAP_MS = 60

export function createPlotsService({ app, emitter }: ServiceContext, sessions: Sessions): Service<'plots'> {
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
        const [plot, { drawPlot }] = await Promise.all([
          session.ask<QuickPlot>(ticket, 'quick-plots', 'quick_plot', placeField(place), kind),
          import('./draw'),
        ])
        session.plotted.emit({ format: 'image/svg+xml', title, data: Buffer.from(drawPlot(title, plot)) })
      },
    },
    dispose: reportSoon.cancel,
  }
}
