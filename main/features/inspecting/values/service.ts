import { basename, extname } from 'node:path'
import { TrefoilError } from '@common/platform/errors'
import { replScope } from '@common/platform/scopes'
import type { Fields, Shape } from '@main/julia/bridge/messages'
import type { ReplQuestion } from '@main/julia/session/question'
import { sessionsOf } from '@main/julia/session/sessions'
import type { ServiceContext } from '@main/julia/setup/context'
import { explaining } from '@main/platform/files/fs-errors'
import { writeThrough } from '@main/platform/files/safe-write'
import type { Service } from '@main/platform/window/context'
import * as questions from './questions'
import { pathOf, tableOf } from './questions'
import { readHistory } from './repl-history'

const MAX_HITS = 200

function separatorFor(path: string): string {
  const extension = extname(path).toLowerCase()
  if (['.tsv', '.tab'].includes(extension)) return '\t'
  if (['.csv', '.txt', '.dat'].includes(extension) || !/^\.[a-z]/.test(extension)) return ','
  throw new TrefoilError('failed', `A table cannot be exported as ${extension}. End its name in .csv or .tsv.`)
}

export function createInspectingService(context: ServiceContext): Service<'inspecting'> {
  const { app, holds } = context
  const sessions = sessionsOf(context)
  const ask = <Asked extends Shape, Answer>(
    { repl, ticket }: { repl: number; ticket: string },
    question: ReplQuestion<Asked, Answer>,
    fields: Fields<Asked>,
  ): Promise<Answer> => sessions.get(repl).ask(ticket, question, fields)

  return {
    methods: {
      variables: (asked) =>
        ask(asked, questions.VARIABLES, { path: pathOf(asked.place), skipped: asked.skip, count: asked.count }),
      completions: (asked) =>
        ask(asked, questions.COMPLETIONS, { context: asked.module, wants: asked.wants, names: asked.names }),
      modules: (asked) => ask(asked, questions.MODULES, {}),
      tableShape: (asked) => ask(asked, questions.TABLE_SHAPE, tableOf(asked)),
      tableCells: (asked) => ask(asked, questions.TABLE_CELLS, { ...tableOf(asked), area: asked.area }),
      columnSummary: (asked) => ask(asked, questions.COLUMN_SUMMARY, { ...tableOf(asked), column: asked.column + 1 }),
      copyCells: (asked) =>
        ask(asked, questions.COPY_CELLS, { ...tableOf(asked), area: asked.area, header: asked.header }),
      async exportTable(asked) {
        const separator = separatorFor(asked.path)
        const write = (file: string): Promise<number> =>
          ask(asked, questions.EXPORT_CSV, { ...tableOf(asked), file, separator })
        await app.versions.keep(asked.path, 'export')
        const exporting = explaining('write', asked.path, writeThrough(asked.path, write))
        return holds.during(`${basename(asked.path)} is being exported.`, exporting, replScope(asked.repl))
      },
      docPage: (asked) => ask(asked, questions.DOC_PAGE, { context: asked.module, text: asked.name }),
      moduleEntries: (asked) => ask(asked, questions.MODULE_ENTRIES, { path: asked.module }),
      async searchDocs(asked) {
        const hits = await ask(asked, questions.SEARCH_DOCS, { query: asked.query })
        hits.sort((a, b) => a.rank - b.rank || a.name.length - b.name.length || a.name.localeCompare(b.name))
        return [...new Map(hits.map((hit) => [`${hit.module}.${hit.name}`, hit])).values()].slice(0, MAX_HITS)
      },
      inspectName: (asked) => ask(asked, questions.INSPECT, { context: asked.module, text: asked.name }),
      code: (asked) => ask(asked, questions.CODE, { id: asked.call, stage: asked.stage }),
      workers: (asked) => ask(asked, questions.WORKERS, {}),
      async history(asked) {
        const path = await ask(asked, questions.HISTORY_FILE, {})
        return explaining('read', path, readHistory(path))
      },
    },
  }
}
