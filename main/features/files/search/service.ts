import { once } from 'node:events'
import { join, relative } from 'node:path'
import { createInterface } from 'node:readline'
import type { FileHits } from '@common/features/code-help'
import type { Query } from '@common/features/files/search-contract'
import { throttle } from '@common/platform/async'
import { TrefoilError } from '@common/platform/errors'
import { MAX_FILE_BYTES, MAX_SEARCH_HITS } from '@common/platform/limits'
import { surroundings, type Hit } from '@common/platform/lines'
import { isWithin } from '@common/platform/paths'
import type { ServiceContext } from '@main/julia/setup/context'
import { startRipgrep } from '@main/platform/processes/ripgrep'
import type { Service } from '@main/platform/window/context'

const REPORT_GAP_MS = 50

/** ripgrep gives `bytes`, in Base64, for what is not UTF-8. */
type Text = { text: string } | { bytes: string }

interface Match {
  path: Text
  lines: Text
  line_number: number
  submatches: { start: number; end: number; replacement?: Text }[]
}

const bytesOf = (text: Text): Buffer => ('text' in text ? Buffer.from(text.text) : Buffer.from(text.bytes, 'base64'))

/** ripgrep counts bytes, and the editor UTF-16 units. A line that is not UTF-8 is taken for one byte a character. */
function hitsOf({ lines, line_number: line, submatches }: Match, room: number): Hit[] {
  const [bytes, encoding] = [bytesOf(lines), 'text' in lines ? 'utf8' : 'latin1'] as const
  const whole = bytes.toString(encoding).replace(/\r?\n$/, '')
  let [doneBytes, column] = [0, 1]
  return submatches.slice(0, room).map(({ start, end, replacement }) => {
    column += bytes.toString(encoding, doneBytes, start).length
    doneBytes = start
    const text = bytes.toString(encoding, start, end)
    const around = surroundings(whole.slice(0, column - 1), whole.slice(column - 1 + text.length))
    return {
      line,
      column,
      endLine: line,
      endColumn: column + text.length,
      text,
      ...around,
      replacement: replacement && bytesOf(replacement).toString(),
    }
  })
}

function matchingArguments({ pattern, isRegex, matchCase, wholeWord, replacement }: Query): string[] {
  return [
    ...['--json', '--crlf', matchCase ? '--case-sensitive' : '--ignore-case', `--regexp=${pattern}`],
    ...(isRegex ? ['--engine=auto'] : ['--fixed-strings']),
    ...(wholeWord ? ['--word-regexp'] : []),
    // `$1` is a group only in a regular expression.
    ...(replacement === undefined
      ? []
      : [
          `--replace=${isRegex ? replacement.replace(/\$\$|\$(\d+)/g, (all, group?: string) => (group ? `\${${group}}` : all)) : replacement.replaceAll('$', '$$$$')}`,
        ]),
  ]
}

/** A bare folder such as `src` stands for what is in it too. Commas in braces belong to their glob. */
function fileArguments({ globs, withIgnored }: Query): string[] {
  const each = (globs.match(/(?:\{[^}]*\}|[^,])+/g) ?? []).map((glob) => glob.trim().replace(/\/$/, '')).filter(Boolean)
  const all = each.flatMap((glob) => (/[*?{]/.test(glob) || glob.startsWith('!') ? glob : [glob, `**/${glob}/**`]))
  return [
    ...all.map((glob) => `--glob=${glob}`),
    `--max-filesize=${MAX_FILE_BYTES}`,
    ...(withIgnored ? ['--no-ignore'] : []),
  ]
}

async function eachLine(
  folder: string,
  args: string[],
  input: string,
  signal: AbortSignal,
  take: (line: string) => void,
): Promise<void> {
  const child = await startRipgrep(folder, args, { signal })
  let complaint = ''
  child.stdin.end(input)
  child.stderr.on('data', (chunk: Buffer) => (complaint = (complaint + chunk.toString()).slice(0, 2000)))
  createInterface({ input: child.stdout }).on('line', (line) => signal.aborted || take(line))
  const [code] = (await once(child, 'close').catch((error: unknown) =>
    signal.aborted ? [0] : Promise.reject(error as Error),
  )) as [number]
  if (code !== 2 || !complaint) return
  const cause = /^error: (.*)|(error parsing glob.*)|(the literal .* is not allowed.*)/m
    .exec(complaint)
    ?.slice(1)
    .find(Boolean)
  throw new TrefoilError('failed', `This cannot be searched for: ${cause ?? complaint.trim()}`)
}

export function createSearchService({ folder, emitter }: ServiceContext): Service<'search'> {
  let current = new AbortController()

  return {
    methods: {
      async run({ id, query, unsaved }) {
        if (folder === null) throw new TrefoilError('failed', 'Open a project to search in it.')
        current.abort()
        const search = (current = new AbortController())
        let [room, truncated] = [MAX_SEARCH_HITS, false]
        const found = new Map<string, Hit[]>()
        function report(isLast: boolean): void {
          emitter('search')('found', {
            id,
            files: [...found].map(([path, hits]): FileHits => ({ path, hits })),
            isLast,
          })
          found.clear()
        }
        const reportSoon = throttle(REPORT_GAP_MS, () => report(false))
        const taking = (pathOf: (printed: string) => string | undefined) => (line: string) => {
          const { type, data } = JSON.parse(line) as { type: string; data: Match }
          const path = type === 'match' ? pathOf(bytesOf(data.path).toString()) : undefined
          if (path === undefined) return
          truncated = data.submatches.length > room
          const hits = hitsOf(data, room)
          room -= hits.length
          if (hits.length > 0 && !found.get(path)?.push(...hits)) found.set(path, hits)
          reportSoon()
          if (truncated) search.abort()
        }
        const [matching, files] = [matchingArguments(query), fileArguments(query)]
        const edited = new Map(
          unsaved.filter(({ path }) => isWithin(folder, path)).map(({ path, text }) => [path, text]),
        )
        const onDisk = (printed: string): string | undefined =>
          [join(folder, printed)].find((path) => !edited.has(path))
        await eachLine(folder, [...matching, ...files, '.'], '', search.signal, taking(onDisk))

        // Globs and ignore files hold for unsaved text too.
        const listed = new Set<string>()
        if (edited.size > 0)
          await eachLine(folder, ['--files', ...files], '', search.signal, (path) => listed.add(path))
        for (const [path, text] of edited)
          if (listed.has(relative(folder, path)))
            await eachLine(
              folder,
              [...matching, '-'],
              text,
              search.signal,
              taking(() => path),
            )
        reportSoon.cancel()
        report(true)
        return { truncated }
      },
      cancel: () => current.abort(),
    },
    dispose: () => current.abort(),
  }
}
