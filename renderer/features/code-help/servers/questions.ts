// Puts a question to each server of a document, and waits only so long for them.
import type { FileHits } from '@common/features/code-help/model'
import type { ServerTarget } from '@common/features/code-help/servers'
import { within } from '@common/platform/async'
import { messageOf } from '@common/platform/errors'
import { api } from '@renderer/api'
import type { OpenEditor } from '@renderer/editor/editors'
import type { monaco } from '@renderer/editor/monaco'
import type { TextDocument } from '@renderer/editor/text-document'
import type { Action } from '@renderer/workbench/notifications'
import { performAction } from './requests'
import { chosenFor, runningFor } from './store'
import { mirror } from './sync'

/** Where Trefoil has an answer of its own to show, and where it has none. */
const PATIENCE_MS = { withOwn: 400, alone: 5000 }

export type Fix = Action & { server?: string }

type Place = Parameters<typeof api.languageServers.hover>[0]
/** The wait begins with this call, so the servers can work while Trefoil does. */
type Answers<Found> = (known: { hasOwn: boolean }) => Promise<{ found: Found[]; warnings: string[] }>

export function placeFor(server: string, { key }: TextDocument, { lineNumber, column }: monaco.IPosition): Place {
  mirror.sendAll()
  return { server, key, line: lineNumber, column }
}

function askEach<Found>(
  document: TextDocument,
  position: monaco.IPosition | null,
  ask: (place: Place) => Promise<Found[]>,
): Answers<Found> {
  const asked = runningFor(document).flatMap(({ name }) =>
    position ? { name, answer: ask(placeFor(name, document, position)).catch(messageOf) } : [],
  )
  const absent = chosenFor(document).flatMap(({ name, phase }) =>
    phase === 'running' ? [] : `${name} is not running.`,
  )
  return async ({ hasOwn }) => {
    const patience = hasOwn ? PATIENCE_MS.withOwn : PATIENCE_MS.alone
    const answers = await Promise.all(
      asked.map(async ({ name, answer }) => (await within(patience, answer)) ?? `${name} did not answer in time.`),
    )
    return {
      found: answers.flatMap((each) => (typeof each === 'string' ? [] : each)),
      warnings: [...answers.filter((each) => typeof each === 'string'), ...(hasOwn ? [] : absent)],
    }
  }
}

export const serverDefinitions = ({ document, editor }: OpenEditor): Answers<ServerTarget> =>
  askEach(document, editor.getPosition(), api.languageServers.definitions)

export const serverReferences = ({ document, editor }: OpenEditor): Answers<FileHits> =>
  askEach(document, editor.getPosition(), api.languageServers.references)

/** Markdown, from each that has any. */
export async function serverHovers(document: TextDocument, position: monaco.IPosition): Promise<string[]> {
  const answers = askEach(document, position, async (place) => [await api.languageServers.hover(place)])
  return (await answers({ hasOwn: false })).found.filter(Boolean)
}

export const serverActions = (
  document: TextDocument,
  { startLineNumber, startColumn, endLineNumber: endLine, endColumn }: monaco.IRange,
): Answers<Fix> =>
  askEach(document, { lineNumber: startLineNumber, column: startColumn }, async (place) => {
    const { server } = place
    const actions = await api.languageServers.actions({ ...place, endLine, endColumn })
    return actions.map(({ id, title }) => ({ label: title, server, run: () => performAction({ server, id }) }))
  })
