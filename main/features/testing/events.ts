// Reads what bridge/src/features/testing/events.jl writes, while it is being written.
import { realpathSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { isAbsolute } from 'node:path'
import type { Failure, TestEvent, TestNode } from '@common/features/testing/model'
import { noCounts } from '@common/features/testing/results'
import { everyNode } from '@common/features/testing/rows'
import { Sequence } from '@common/platform/async'
import { MessageDecoder } from '@main/julia/bridge/encoding'
import type { FieldsOf, MessageOf } from '@main/julia/bridge/messages'
import { logError } from '@main/platform/log/log'
import { FROM_RUNNER } from './messages'

/** Later failures are counted, and shown only in the terminal. */
const MAX_FAILURES = 1000

export class EventReader {
  /** What the runner said as it ended, if it came that far. */
  outcome: 'passed' | 'failed' | undefined
  hasBegun = false
  /** Some of what the runner wrote is missing, or is not a message that is declared. */
  isDamaged = false
  readonly counts = noCounts()
  /** Failures that sets of the tests' own types did not pass on. In doubt, plain Julia might have. */
  kept = { count: 0, isInDoubt: false }
  /** The ids of the sets that began, and the names of those that gave no place. */
  private readonly begun = new Set<string>()
  private readonly decoder = new MessageDecoder()
  private readonly turns = new Sequence()
  private readonly realPaths = new Map<string, string>()
  private readonly byPlace = new Map<string, TestNode>()
  /** For each set that came without a place, the tests among which those inside it are looked for. */
  private readonly scopes = new Map<number, TestNode[]>()
  private readonly ownPaths = new Map<string, string>()
  private position = 0
  private messages = 0
  private failures = 0

  constructor(
    private readonly path: string,
    private readonly nodes: TestNode[],
  ) {
    for (const node of everyNode(nodes)) {
      const { kind, path: file, line } = node
      if (kind === 'file') this.ownPaths.set(this.real(file), file)
      else this.byPlace.set(`${this.real(file)}:${line}`, node)
    }
  }

  /** What has happened since the last call. */
  read(): Promise<TestEvent[]> {
    return this.turns.add(async () => {
      if (this.isDamaged) return []
      try {
        const events = this.decoder
          .push(await this.newBytes())
          .flatMap((message) => this.eventOf(FROM_RUNNER.check(message)) ?? [])
        for (const event of events) if (event.kind === 'count') this.counts[event.outcome] += event.count
        return events
      } catch (error) {
        logError('reading test results', error)
        this.isDamaged = true
        return []
      }
    })
  }

  hasReached(node: TestNode): boolean {
    return everyNode([node]).some(({ id, name }) => this.begun.has(id) || this.begun.has(name))
  }

  private async newBytes(): Promise<Buffer> {
    const file = await open(this.path)
    try {
      // Throws if the file has shrunk.
      const bytes = Buffer.alloc((await file.stat()).size - this.position)
      const { bytesRead } = await file.read(bytes, 0, bytes.length, this.position)
      this.position += bytesRead
      return bytes.subarray(0, bytesRead)
    } finally {
      await file.close()
    }
  }

  private real(path: string): string {
    try {
      if (!this.realPaths.has(path)) this.realPaths.set(path, isAbsolute(path) ? realpathSync(path) : path)
    } catch {
      this.realPaths.set(path, path)
    }
    return this.realPaths.get(path) ?? path
  }

  /** A package that runs items or files, perhaps in other processes, gives only names. */
  private idByName(set: number, outer: number, name: string): string | null {
    const scope = this.scopes.get(outer) ?? this.nodes
    const isNamed = (node: TestNode): boolean =>
      node.kind === 'file'
        ? [name, `${name}.jl`].some((each) => `/${each}`.endsWith(`/${node.name.replaceAll('\\', '/')}`))
        : node.name === name
    const inFiles = (listed: TestNode[]): TestNode[] =>
      listed.flatMap((node) => (node.kind === 'file' ? [node, ...inFiles(node.children)] : node))
    const [node, namesake] = inFiles(scope).filter(isNamed)
    this.scopes.set(set, node && !namesake ? node.children : scope)
    return node && !namesake ? node.id : null
  }

  private eventOf({ name: kind, fields }: MessageOf<typeof FROM_RUNNER>): TestEvent | undefined {
    this.hasBegun = true
    this.messages++
    switch (kind) {
      case 'start': {
        const { set, outer, name, place, isChosen } = fields
        const node = place.file ? this.byPlace.get(`${this.real(place.file)}:${place.line}`) : undefined
        const id = place.file || set === 1 ? (node?.id ?? null) : this.idByName(set, outer, name)
        if (set > 1) this.begun.add(id ?? name)
        return { kind, set, outer, name: name || (node?.name ?? 'test set'), id, isChosen }
      }
      case 'finish':
        return { kind, ...fields }
      case 'count':
        return { kind, ...fields }
      case 'failure': {
        const failure = ++this.failures > MAX_FAILURES ? undefined : this.failureOf(fields)
        return { kind: 'count', set: fields.set, outcome: fields.kind, count: 1, failure }
      }
      case 'kept':
        return void (this.kept = fields)
      case 'end':
        this.isDamaged ||= fields.reports !== this.messages - 1
        return void (this.outcome = fields.passed ? 'passed' : 'failed')
    }
  }

  private failureOf({ kind, place, isOutside, text, sides }: FieldsOf<typeof FROM_RUNNER, 'failure'>): Failure {
    const path = isAbsolute(place.file) ? (this.ownPaths.get(this.real(place.file)) ?? place.file) : null
    const [left = '', right = ''] = sides
    return { kind, path, line: place.line, isOutside, text, ...(left !== right && { sides: [left, right] }) }
  }
}
