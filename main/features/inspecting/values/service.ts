import { basename, extname } from 'node:path'
import type { DocHit } from '@common/features/inspecting/model'
import { TrefoilError } from '@common/platform/errors'
import { replScope } from '@common/platform/scopes'
import { sessionsOf } from '@main/julia/session/sessions'
import type { ServiceContext } from '@main/julia/setup/context'
import { explaining } from '@main/platform/files/fs-errors'
import { writeThrough } from '@main/platform/files/safe-write'
import type { Service } from '@main/platform/window/context'
import { areaFields, placeField, tableFields } from './fields'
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
  const ask = <Answer>(
    { repl, ticket }: { repl: number; ticket: string },
    ...fields: (string | number | boolean)[]
  ): Promise<Answer> => sessions.get(repl).ask(ticket, ...fields)

  return {
    methods: {
      variables: (asked) => ask(asked, 'variables', 'variables', placeField(asked.place), asked.skip, asked.count),
      completions: (asked) => ask(asked, 'completions', 'completions', asked.module, asked.wants, ...asked.names),
      modules: (asked) => ask(asked, 'variables', 'modules'),
      tableShape: (asked) => ask(asked, 'tables', 'shape', ...tableFields(asked)),
      tableCells: (asked) => ask(asked, 'tables', 'cells', ...tableFields(asked), ...areaFields(asked.area)),
      columnSummary: (asked) => ask(asked, 'tables', 'column_summary', ...tableFields(asked), asked.column + 1),
      copyCells: (asked) =>
        ask(asked, 'table-text', 'copy_cells', ...tableFields(asked), ...areaFields(asked.area), asked.header),
      async exportTable(asked) {
        const separator = separatorFor(asked.path)
        const write = (draft: string): Promise<number> =>
          ask(asked, 'table-text', 'export_csv', ...tableFields(asked), draft, separator)
        await app.versions.keep(asked.path, 'export')
        const exporting = explaining('write', asked.path, writeThrough(asked.path, write))
        return holds.during(`${basename(asked.path)} is being exported.`, exporting, replScope(asked.repl))
      },
      docPage: (asked) => ask(asked, 'documentation', 'page', asked.module, asked.name),
      moduleEntries: (asked) => ask(asked, 'documentation', 'module_entries', asked.module),
      async searchDocs(asked) {
        const hits = await ask<DocHit[]>(asked, 'documentation', 'search', asked.query)
        hits.sort((a, b) => a.rank - b.rank || a.name.length - b.name.length || a.name.localeCompare(b.name))
        return [...new Map(hits.map((hit) => [`${hit.module}.${hit.name}`, hit])).values()].slice(0, MAX_HITS)
      },
      inspectName: (asked) => ask(asked, 'reflection', 'inspect', asked.module, asked.name),
      code: (asked) => ask(asked, 'reflection', 'code', asked.call, asked.stage),
      workers: (asked) => ask(asked, 'workers', 'workers'),
      async history(asked) {
        const path = await ask<string>(asked, 'internals', 'history_file')
        return explaining('read', path, readHistory(path))
      },
    },
  }
}
