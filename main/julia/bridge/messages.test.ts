import { execFileSync } from 'node:child_process'
import { resolve } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as z from 'zod/mini'
import { scratch } from '../../../e2e/support/scratch'
import { encodeMessage, MessageDecoder, type RawMessage } from './encoding'
import { bridgeFile } from './files'
import { MessageSet } from './messages'

/** Has Julia reply to each message with `reply`, or with the error that it threw. */
function throughJulia(messages: Buffer[], definitions: string): Buffer {
  const code = `include(ARGS[1]); ${definitions}
    while !eof(stdin)
      write(stdout, try reply(read_message(stdin)) catch problem encode_message("refused", "reason" => sprint(showerror, problem)) end)
    end`
  const home = scratch()
  return execFileSync(
    process.env.TREFOIL_JULIA!,
    ['--startup-file=no', '-e', code, bridgeFile(resolve(), 'messages.jl')],
    {
      input: Buffer.concat(messages),
      env: { PATH: process.env.PATH, HOME: home, JULIA_DEPOT_PATH: home },
    },
  )
}

test('any message comes back from Julia as it went, however its bytes are cut up', () => {
  const string = fc.string({ unit: 'binary' })
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)
  const { record } = fc.letrec<{ value: unknown; record: RawMessage['fields'] }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      string,
      fc.integer(),
      number,
      fc.boolean(),
      fc.constant(null),
      fc.array(tie('value')),
      tie('record'),
    ),
    record: fc.dictionary(string, tie('value'), { maxKeys: 4, noNullPrototype: true }),
  }))
  const messages = fc.sample(fc.record({ name: string, fields: record }), { numRuns: 100, seed: 1 })
  const bytes = throughJulia(
    messages.map(encodeMessage),
    `back(value) = value isa Dict ? Record(Any[name => back(field) for (name, field) in value]...) : value isa Vector ? Any[back(item) for item in value] : value
     reply(message) = encode_message(message.name, back(message.fields).fields...)`,
  )
  for (const size of [1, 7, bytes.length]) {
    const decoder = new MessageDecoder()
    const decoded = []
    for (let at = 0; at < bytes.length; at += size) decoded.push(...decoder.push(bytes.subarray(at, at + size)))
    expect(decoded).toEqual(messages)
  }
})

test('Julia names the message and the field that it refuses, and reads on', () => {
  const place = { file: 'a.jl', line: 3 }
  const sent = [
    { places: [place, { ...place, line: '4' }] },
    {},
    { places: [], other: 1 },
    { places: [place], note: 'x' },
  ]
  const bytes = throughJulia(
    [Buffer.from('x?\xff\xfe\xff', 'latin1'), ...sent.map((fields) => encodeMessage({ name: 'mark', fields }))],
    `struct Place; file::String; line::Int; end
     mark_places(places::Vector{Place}, note::Union{Nothing,String}) = encode_message("marked", "line" => places[1].line, "note" => note)
     reply(message) = call_with(mark_places, message)`,
  )
  expect(new MessageDecoder().push(bytes).map(({ fields }) => fields.reason ?? fields)).toEqual([
    'Trefoil sent something that is not a message.',
    'In the message “mark” from Trefoil, the field “places.1.line” is of type String, not Int64.',
    'In the message “mark” from Trefoil, the field “places” is missing.',
    'In the message “mark” from Trefoil, the field “other” is unknown.',
    { line: 3, note: 'x' },
  ])
})

test.each([
  [
    'mark',
    { places: [{ line: '4' }] },
    'In the message “mark” from Julia, the field “places.0.line” is not of type number.',
  ],
  ['mark', {}, 'In the message “mark” from Julia, the field “places” is missing.'],
  ['mark', { places: [], other: 1 }, 'In the message “mark” from Julia, the field “other” is unknown.'],
  ['constructor', {}, 'The message “constructor” from Julia is unknown.'],
])('Trefoil refuses %s with %j', (name, fields, reason) => {
  const messages = new MessageSet({ mark: { places: z.array(z.object({ line: z.int() })) } })
  expect(() => messages.check({ name, fields })).toThrow(reason)
})

test.each([
  ['hello\n', 'not a message'],
  ['\n', 'not a message'],
  ['4\ns1\na', 'not a message'],
  ['15\ns1\na{999999999\n', 'not a message'],
  ['99999999\n', 'over 16 MB'],
])('%j is refused at once', (text, message) => {
  expect(() => new MessageDecoder().push(Buffer.from(text))).toThrow(message)
})
