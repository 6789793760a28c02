// Reads what bridge/src/features/testing/reporting.jl writes, while it is being written.
import { realpathSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { isAbsolute } from 'node:path'
import type { Failure, TestEvent, TestNode } from '@common/features/testing/model'
import { noCounts } from '@common/features/testing/results'
import { everyNode } from '@common/features/testing/rows'
import { Sequence } from '@common/platform/async'
import { MessageDecoder } from '@main/julia/bridge/wire'
import { logError } from '@main/platform/log/log'

/** Later failures are counted, and shown only in the terminal. */
const MAX_FAILURES = 1000

export class EventReader {
  /** What the runner said as it ended, if it came that far. */
  outcome: 'passed' | 'failed' | undefined
  hasBegun = false
  /** Some of what the runner wrote is missing, or is no message. */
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
        const events = this.decoder.push(await this.newBytes()).flatMap((message) => this.eventOf(message) ?? [])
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

  private eventOf([kind, first = '', ...rest]: string[]): TestEvent | undefined {
    const set = Number(first)
    this.hasBegun = true
    this.messages++
    switch (kind) {
      case 'start': {
        const [outer, name = '', file = '', line, isChosen] = rest
        const node = file ? this.byPlace.get(`${this.real(file)}:${line}`) : undefined
        const id = file || set === 1 ? (node?.id ?? null) : this.idByName(set, Number(outer), name)
        if (set > 1) this.begun.add(id ?? name)
        const shown = name || (node?.name ?? 'test set')
        return { kind, set, outer: Number(outer), name: shown, id, isChosen: isChosen === 'true' }
      }
      case 'finish':
        return { kind, set, seconds: rest[0] ? Number(rest[0]) : null }
      case 'passed':
      case 'broken':
      case 'skipped':
        return { kind: 'count', set, outcome: kind, count: Number(rest[0] ?? 1) }
      case 'failed':
      case 'errored': {
        const failure = ++this.failures > MAX_FAILURES ? undefined : this.failureOf(kind, rest)
        return { kind: 'count', set, outcome: kind, count: 1, failure }
      }
      case 'kept':
        return void (this.kept = { count: Number(first), isInDoubt: rest[0] === 'true' })
      case 'end':
        this.isDamaged ||= Number(rest[0]) !== this.messages - 1
        return void (this.outcome = first === 'passed' ? 'passed' : 'failed')
    }
    return undefined
  }

  private failureOf(
    kind: Failure['kind'],
    [file = '', line, isOutside, text = '', left = '', right = '']: string[],
  ): Failure {
    const path = isAbsolute(file) ? (this.ownPaths.get(this.real(file)) ?? file) : null
    return {
      kind,
      path,
      line: Number(line),
      isOutside: isOutside === 'true',
      text,
      ...(left !== right && { sides: [left, right] }),
    }
  }
}
