// invalid-code: what the chosen Julia parses, and then rejects as it lowers it.
import * as z from 'zod/mini'
import type { Diagnostic, QuickFix } from '@common/features/code-help/model'
import { isCode, lexLines, type Token } from '@common/julia/syntax/lexer'
import type { Lines } from '@common/platform/lines'
import { helperQuestion, type Helper } from '@main/julia/helper/question'
import { finding, replacement } from './finding'
import { explainComplaint, type Complaint } from './lowering-complaints'

/** The statement at fault starts in `line`. The next one, which may be inside it, starts in `nextLine`. */
const rejection = z.strictObject({ message: z.string(), line: z.int(), nextLine: z.nullable(z.int()) })

/** bridge/src/features/code-help/lowering answers it. */
const askLowering = helperQuestion('lowering', {
  asked: { text: z.string() },
  answered: { rejected: z.array(rejection) },
})

/** Its offsets count from the start of the file. */
type Word = Token & { text: string; line: number }
type Span = Pick<Token, 'start' | 'end'>

function wordsOf(lines: Lines): Word[] {
  return [...lexLines(lines.text)].flatMap(({ line, offset, tokens }, index) =>
    tokens
      .filter((token) => isCode(token) && token.kind !== 'docstring')
      .map(({ kind, start, end }) => ({
        ...{ kind, text: line.slice(start, end), line: index + 1 },
        ...{ start: offset + start, end: offset + end },
      })),
  )
}

/** Julia prints code with spaces and brackets of its own. */
const bare = (code: string): string => code.replace(/[\s()]/g, '')

/** The span of the words that spell `code`, if they start at `first`. */
function spelling(words: Word[], first: number, code: string): Span | undefined {
  let [rest, last, depth] = [code, first - 1, 0]
  for (let word = words[first]; word && (rest || (depth > 0 && /^[()]$/.test(word.text))); word = words[last + 1]) {
    if (!rest.startsWith(bare(word.text))) return undefined
    rest = rest.slice(bare(word.text).length)
    depth += word.text === '(' ? 1 : word.text === ')' ? -1 : 0
    last++
  }
  const [start, end] = [words[first], words[last]]
  return !rest && start && end && bare(start.text) ? { start: start.start, end: end.end } : undefined
}

/** Where the statement has what the complaint names. */
function spansOf({ names, pick }: Complaint, words: Word[]): Span[] {
  return words.flatMap((word, index) =>
    pick && !pick(words[index - 1]?.text ?? '', words[index + 1]?.text ?? '')
      ? []
      : names.flatMap((name) =>
          word.kind === 'string' && !name.startsWith('"') ? [] : (spelling(words, index, bare(name)) ?? []),
        ),
  )
}

function removalOf(lines: Lines, { start, end }: Span): QuickFix {
  const word = lines.text.slice(start, end)
  const removed = word + (/^[ \t]*/.exec(lines.text.slice(end, end + 100))?.[0] ?? '')
  return { label: `Remove ${word}`, edits: [replacement(lines.range(start, start + removed.length), removed, '')] }
}

function diagnose(lines: Lines, all: Word[], { message, line, nextLine }: z.infer<typeof rejection>): Diagnostic {
  const complaint = explainComplaint(message)
  const words = all.filter((word) => word.line >= line && word.line <= (nextLine ?? Infinity))
  const firstLine = words.filter((word) => word.line === words[0]?.line)
  const spans = spansOf(complaint, words)
  const whole = { start: firstLine[0]?.start ?? lines.offsetAt(line, 1), end: firstLine.at(-1)?.end ?? 0 }
  const span = spans[complaint.isRepeat ? 1 : 0] ?? spans[0] ?? whole
  // Of several in a line, it is not known which is meant.
  const isCertain = spans.filter(({ start }) => start < whole.end).length === 1
  const range = lines.range(span.start, Math.max(span.start, span.end))
  return finding(
    'invalid-code',
    'error',
    range,
    complaint.text,
    complaint.isNeedless && isCertain && removalOf(lines, span),
  )
}

/** Says nothing about a text that does not parse. Rejects if Julia cannot finish. */
export async function checkLowering(lines: Lines, ask: Helper): Promise<Diagnostic[]> {
  const { rejected } = await askLowering(ask, { text: lines.text })
  const words = rejected.length > 0 ? wordsOf(lines) : []
  // Two alike in one line cannot be told apart.
  const distinct = new Map(rejected.map((each) => [`${each.line} ${each.message}`, each]))
  return [...distinct.values()]
    .map((each) => diagnose(lines, words, each))
    .sort((a, b) => a.line - b.line || a.column - b.column)
}
