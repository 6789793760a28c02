// Edits TOML text in place, so that comments, order and spacing stay as they are.
import { isDeepStrictEqual } from 'node:util'
import { parse } from 'smol-toml'
import { getStaticTOMLValue, parseTOML, type AST } from 'toml-eslint-parser'
import type { ProjectEdit } from '@common/features/environments/contract'
import { TrefoilError } from '@common/platform/errors'
import { tableOf } from '@main/julia/project/toml-file'

const keyText = (key: string): string => (/^[\w-]+$/.test(key) ? key : JSON.stringify(key))

function valueText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(valueText).join(', ')}]`
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  return `{${Object.entries(value)
    .map(([key, item]) => `${keyText(key)} = ${valueText(item)}`)
    .join(', ')}}`
}

const splice = (text: string, [start, end]: readonly [number, number], replacement: string): string =>
  text.slice(0, start) + replacement + text.slice(end)
const lineStart = (text: string, at: number): number => text.lastIndexOf('\n', at - 1) + 1
const lineEnd = (text: string, at: number): number => text.indexOf('\n', at) + 1 || text.length
const keysOf = (pair: AST.TOMLKeyValue): string[] => getStaticTOMLValue(pair.key)

/** Takes out and puts in only the items that differ, since an array may hold comments. */
function editArray(text: string, array: AST.TOMLArray, wanted: string[]): string {
  const present = array.elements.map((element) => getStaticTOMLValue(element))
  const leaving = array.elements.find((_, index) => !wanted.includes(present[index] as string))
  const last = array.elements.at(-1)
  if (!text.slice(...array.range).includes('\n') || !last) return splice(text, array.range, valueText(wanted))
  if (leaving) {
    const [start, end] = leaving.range
    const after = end + (/^[ \t]*,?[ \t]*/.exec(text.slice(end))?.[0].length ?? 0)
    const isAlone = /^[ \t]*$/.test(text.slice(lineStart(text, start), start)) && /^[#\n]/.test(text.slice(after))
    return splice(text, isAlone ? [lineStart(text, start), lineEnd(text, after)] : [start, after], '')
  }
  const added = wanted.filter((item) => !present.includes(item))
  const close = array.range[1] - 1
  const hasComma = /^\s*,/.test(text.slice(last.range[1]))
  const indent = /^[ \t]*/.exec(text.slice(lineStart(text, last.range[0])))?.[0] ?? ''
  const onOwnLine = lineStart(text, close) > last.range[1]
  const at = onOwnLine ? lineStart(text, close) : close
  const items = added.map((item) => (onOwnLine ? `${indent}${valueText(item)},\n` : ` ${valueText(item)},`)).join('')
  return splice(splice(text, [at, at], items), [last.range[1], last.range[1]], hasComma ? '' : ',')
}

/** One step towards the edit. Some take several, as when a value is spread over dotted keys. */
function step(text: string, { table, key, value }: ProjectEdit): string {
  const nodes = parseTOML(text).body[0].body
  const tables = nodes.filter((node) => node.type === 'TOMLTable')
  const pairs = nodes.flatMap((node) =>
    node.type === 'TOMLTable'
      ? node.body.map((pair) => ({ pair, path: [...node.resolvedKey, ...keysOf(pair)] }))
      : { pair: node, path: keysOf(node) },
  )
  const inTable = pairs.filter(({ path }) => path[0] === table)
  const withoutLines = ({ range }: AST.TOMLNode): string =>
    splice(text, [lineStart(text, range[0]), lineEnd(text, range[1])], '')

  const inline = inTable.find(({ path }) => path.length === 1)?.pair.value
  if (inline) {
    const entries = Object.entries({ ...tableOf(getStaticTOMLValue(inline)), [key]: value })
    return splice(text, inline.range, valueText(Object.fromEntries(entries.filter(([, item]) => item !== null))))
  }
  const own = inTable.find(({ path }) => path[1] === key)
  if (own && (own.path.length > 2 || value === null)) return withoutLines(own.pair)
  if (own)
    return Array.isArray(value) && own.pair.value.type === 'TOMLArray'
      ? editArray(text, own.pair.value, value)
      : splice(text, own.pair.value.range, valueText(value))
  const subtable = tables.find(({ resolvedKey }) => resolvedKey[0] === table && resolvedKey[1] === key)
  if (subtable) return withoutLines(subtable)

  const header = tables.find(({ resolvedKey }) => resolvedKey.length === 1 && resolvedKey[0] === table)
  const dotted = inTable.filter(({ pair }) => pair.parent.type === 'TOMLTopLevelTable').map(({ pair }) => pair)
  const line = `${header || dotted.length === 0 ? '' : `${table}.`}${keyText(key)} = ${valueText(value)}\n`
  const ended = text === '' || text.endsWith('\n') ? text : `${text}\n`
  if (!header && dotted.length === 0)
    return `${ended}${ended === '' || ended.endsWith('\n\n') ? '' : '\n'}[${table}]\n${line}`
  // In its place where the keys are in order, as Pkg writes them; otherwise last.
  const siblings = header?.body ?? dotted
  const names = siblings.map((pair) => keysOf(pair).at(-1) ?? '')
  const isSorted = names.every((name, index) => index === 0 || (names[index - 1] ?? '') <= name)
  const before =
    siblings.findLast((_, index) => !isSorted || (names[index] ?? '') < key) ?? header?.key ?? siblings.at(-1)
  const at = lineEnd(ended, before?.range[1] ?? 0)
  return splice(ended, [at, at], line)
}

/** The text without these top-level keys and tables. */
export function withoutKeys(text: string, keys: string[]): string {
  const leaving = parseTOML(text).body[0].body.filter((node) => keys.includes(getStaticTOMLValue(node.key)[0] ?? ''))
  if (leaving.length === 0) return text
  return leaving
    .reduceRight((rest, { range }) => splice(rest, [lineStart(rest, range[0]), lineEnd(rest, range[1])], ''), text)
    .trimStart()
}

const MAX_STEPS = 1000

/** `text` has "\n" line ends. */
export function editToml(text: string, edits: ProjectEdit[]): string {
  let edited = text
  for (const edit of edits) {
    const isDone = (): boolean => {
      const table = tableOf(parse(edited)[edit.table])
      const found: unknown = Object.hasOwn(table, edit.key) ? JSON.parse(JSON.stringify(table[edit.key])) : null
      return isDeepStrictEqual(found, edit.value && JSON.parse(JSON.stringify(edit.value)))
    }
    for (let steps = 0; !isDone(); steps++) {
      if (steps === MAX_STEPS)
        throw new TrefoilError(
          'failed',
          `${edit.key} in [${edit.table}] could not be changed in place. Edit the file by hand.`,
        )
      edited = step(edited, edit)
    }
  }
  return edited
}
