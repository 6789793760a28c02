// Seeded noise for the parsers written here. Each must answer or refuse in words, and quickly.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { formatSpec, parseSpecs } from '@common/features/environments/specs'
import { addLcov } from '@common/features/testing/lcov'
import { cellAt, cellStarts } from '@common/julia/syntax/blocks'
import { findPathMentions } from '@common/julia/trace-links'
import { allows, compatProblem, describeRanges, parseCompat } from '@common/julia/versions'
import { MessageDecoder } from '@main/julia/bridge/encoding'
import { parseTomlFile } from '@main/julia/project/toml-file'

const RUNS = { numRuns: 2000 }

/** Mostly the grammar's own pieces, so that noise gets past the first check. */
const noise = (...pieces: string[]) =>
  fc
    .array(
      fc.oneof(
        { weight: 9, arbitrary: fc.constantFrom(...pieces) },
        { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 2 }) },
      ),
      { maxLength: 24 },
    )
    .map((parts) => parts.join(''))

/** Undefined where it is refused. A TypeError or a RangeError is a crash, and no refusal. */
function unlessRefused<Value>(parse: () => Value) {
  try {
    return parse()
  } catch (error) {
    if (error.constructor !== Error) throw error
  }
}

test('the bridge’s messages give the same, or are refused, however they are cut', () => {
  fc.assert(
    fc.property(
      noise('0\n', '1\n', '7\ns1\na{0\n', '\n', 's', '{', '[', 'd', 'é', '9', '-1\n'),
      fc.nat(30),
      (text, cut) => {
        const bytes = Buffer.from(text)
        const decoder = new MessageDecoder()
        const inTwo = unlessRefused(() =>
          [bytes.subarray(0, cut), bytes.subarray(cut)].flatMap((part) => decoder.push(part)),
        )
        expect(inTwo).toEqual(unlessRefused(() => new MessageDecoder().push(bytes)))
      },
    ),
    RUNS,
  )
})

test('a compat entry is refused with advice, or can be described', () => {
  fc.assert(
    fc.property(
      noise('0', '1', '12', '.', ',', ' ', ' - ', '^', '~', '=', '>=', '<', 'v').map((text) => text.slice(0, 8)),
      (entry) => {
        const ranges = unlessRefused(() => parseCompat(entry))
        expect(compatProblem(entry) === undefined).toBe(ranges !== undefined)
        if (!ranges) return
        expect(describeRanges(ranges)).not.toMatch(/NaN|undefined|-1/)
        expect(allows(ranges, '1.2.3')).toBe(ranges.some((range) => allows([range], '1.2.3')))
      },
    ),
    RUNS,
  )
})

test('package specs read back as they are written out', () => {
  fc.assert(
    fc.property(
      noise('Name', '.jl', '@', '1.2', '#', 'main', ':', '/', './', 'https://a.b/c', '.git', ' ', ',', '"'),
      (text) => {
        const specs = unlessRefused(() => parseSpecs(text))
        if (specs) expect(parseSpecs(specs.map(formatSpec).join(' '))).toEqual(specs)
      },
    ),
    RUNS,
  )
})

test('links in traces lie in their text, in order, and never overlap', () => {
  fc.assert(
    fc.property(noise('a.jl:1', '.jl', ':', '12', ' ', '(', '/', 'C:\\', '@ Main ', '"', 'é'), (text) => {
      let floor = 0
      for (const { candidates, end, line } of findPathMentions(text)) {
        for (const { start, path } of candidates)
          expect(start >= floor && text.startsWith(`${path}:`, start)).toBe(true)
        expect(end > floor && end <= text.length && Number.isInteger(line)).toBe(true)
        floor = end
      }
    }),
    RUNS,
  )
})

test('cells start at delimiters, and tile their file', () => {
  fc.assert(
    fc.property(
      noise('\n##', '\n# %%', '\n', '"""', '"', '#=', '=#', '$(', ')', 'x', '#', '`'),
      fc.nat(),
      (text, place) => {
        const starts = cellStarts(text, [])
        for (const start of starts) expect(`\n${text}`.slice(start, start + 2)).toBe('\n#')
        const offset = place % (text.length + 1)
        const { start, end } = cellAt(text, [], offset)
        expect(start <= offset && offset <= end).toBe(true)
        expect(starts.filter((other) => other > start && other < end)).toEqual([])
      },
    ),
    RUNS,
  )
})

test('LCOV that is cut or garbled gives only whole, finite counts', () => {
  fc.assert(
    fc.property(
      noise('\nSF:a', '\nDA:1,', '\nDA:', '1', ',', '-', '9'.repeat(400), '\nend_of_record', '\r'),
      (text) => {
        const counts = new Map<string, Map<number, number>>()
        addLcov(text, counts)
        for (const [line, count] of [...counts.values()].flatMap((lines) => [...lines]))
          expect([line, count].every((number) => Number.isInteger(number) && number >= 0)).toBe(true)
      },
    ),
    RUNS,
  )
})

test('a megabyte of one piece stalls none of them', () => {
  for (const piece of ['1', '1.', ' ', '"', '#=', '$(', '.jl:1', '@', '/', ':', 'a', '\n##']) {
    const text = `## \n${piece.repeat(2 ** 20 / piece.length)}`
    unlessRefused(() => parseCompat(text.slice(4)))
    unlessRefused(() => parseSpecs(text.slice(4)))
    addLcov(text, new Map())
    expect(findPathMentions(text).length).toBeLessThanOrEqual(40)
    expect(cellStarts(text, [])[0]).toBe(0)
  }
})

test('TOML that is nested too deeply is refused by name', async () => {
  const { problem } = await parseTomlFile('/Project.toml', Buffer.from(`a = ${'['.repeat(100_000)}`))
  expect(problem?.message).toMatch(/Project\.toml is not valid TOML on line 1: .*nested/)
})
