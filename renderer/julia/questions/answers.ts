// Asks the selected REPL on behalf of the views, and again after each command.
import { useEffect, useRef, useSyncExternalStore } from 'react'
import type { ReplInfo } from '@common/julia/contract/repl'
import { Emitter } from '@common/platform/emitter'
import { codeOf, messageOf } from '@common/platform/errors'
import { api } from '@renderer/api'
import { activeRepl, isRunning, useRepls } from '../repls/repls'

type Api = typeof api
type Asked<Service extends keyof Api, Name extends keyof Api[Service]> = Api[Service][Name] extends (
  input: infer Input extends Envelope,
) => Promise<infer Output>
  ? { input: Omit<Input, keyof Envelope>; output: Output }
  : never
export type InputOf<Service extends keyof Api, Name extends keyof Api[Service]> = Asked<Service, Name>['input']
type Reader<Service extends keyof Api> = <Name extends keyof Api[Service]>(
  name: Name,
  input: InputOf<Service, Name>,
) => Answer<Asked<Service, Name>['output']>

export interface Envelope {
  repl: number
  ticket: string
}

export interface Answer<Value> {
  value?: Value
  /** The answer that this one replaced. */
  before?: Value
  error?: string
  /** No command has ended since. */
  isCurrent?: boolean
}

/** Answers that no view shows are kept too, for a view that comes back while Julia is busy. */
const MAX_KEPT = 200
const NO_ANSWER: Answer<never> = {}

const answers = new Map<string, Answer<unknown> & { moment: string }>()
const wanted = new Map<string, { users: number; asking?: Envelope & { moment: string } }>()
const answered = new Emitter()
let answerCount = 0
let refreshes = 0
let lastTicket = 0

export const envelopeFor = (repl: number): Envelope => ({ repl, ticket: `${performance.timeOrigin}-${++lastTicket}` })

export const withdraw = ({ repl, ticket }: Envelope): void => void api.repl.withdraw({ repl, ticket })

export const canAnswer = (repl: ReplInfo | undefined): repl is ReplInfo =>
  isRunning(repl) && repl?.commands !== undefined && !repl.bridgeFailed

/** Names one Julia process. */
export const processOf = (repl: ReplInfo | undefined): string => `${repl?.id}.${repl?.launch}`

const momentOf = (repl: ReplInfo | undefined): string => `${repl?.commands}.${refreshes}`

function keep(key: string, answer: Answer<unknown> & { moment: string }): void {
  const before = answers.get(key)?.value
  answers.delete(key)
  answers.set(key, { ...answer, before })
  const unused = [...answers.keys()].filter((other) => !wanted.has(other))
  for (const oldest of unused.slice(0, -MAX_KEPT)) answers.delete(oldest)
  answerCount++
  answered.emit()
}

function askIfOutdated(key: string): void {
  const [process, service, name, input] = JSON.parse(key) as [string, keyof Api, never, object]
  const [want, repl] = [wanted.get(key), activeRepl()]
  if (!want || !canAnswer(repl) || processOf(repl) !== process) return
  const moment = momentOf(repl)
  if (answers.get(key)?.moment === moment || want.asking?.moment === moment) return
  if (want.asking) withdraw(want.asking)
  const envelope = envelopeFor(repl.id)
  want.asking = { ...envelope, moment }
  const call = api[service][name] as (input: object) => Promise<unknown>
  call({ ...input, ...envelope }).then(
    (value) => keep(key, { value, moment }),
    (error: unknown) => codeOf(error) === 'cancelled' || keep(key, { error: messageOf(error), moment }),
  )
}

const askAll = (): void => [...wanted.keys()].forEach(askIfOutdated)
useRepls.subscribe(askAll)

/** For values that a background task has changed since the last command. */
export function refreshAnswers(): void {
  refreshes++
  askAll()
}

/** Keeps an answer up to date until the returned function is called. */
function want(key: string): () => void {
  const entry = wanted.get(key) ?? { users: 0 }
  entry.users++
  wanted.set(key, entry)
  askIfOutdated(key)
  return () => {
    if (--entry.users > 0) return
    wanted.delete(key)
    if (entry.asking && entry.asking.moment !== answers.get(key)?.moment) withdraw(entry.asking)
  }
}

/**
 * Returns a reader of a service's answers. Whatever a component reads while it renders is asked for, and
 * stays up to date for as long as it goes on reading it.
 */
export function useAnswers<Service extends keyof Api>(service: Service): Reader<Service> {
  useSyncExternalStore(answered.on, () => answerCount)
  const process = useRepls((state) => processOf(activeRepl(state)))
  const releases = useRef<(() => void)[]>([])
  const read = new Set<string>()
  useEffect(() => {
    // In this order, so that a question that is still wanted is not withdrawn.
    const earlier = releases.current.splice(0, Infinity, ...[...read].map(want))
    for (const release of earlier) release()
  })
  useEffect(() => () => releases.current.splice(0).forEach((release) => release()), [])
  return (name, input) => {
    const key = JSON.stringify([process, service, name, input])
    read.add(key)
    const answer = answers.get(key)
    return (answer ? { ...answer, isCurrent: answer.moment === momentOf(activeRepl()) } : NO_ANSWER) as Answer<never>
  }
}

/** The selected REPL's envelope, for something that the user has just asked for. */
export function envelopeNow(): Envelope {
  const repl = activeRepl()
  if (!canAnswer(repl)) throw new Error('Julia is not running. Start it in the REPL view.')
  return envelopeFor(repl.id)
}
