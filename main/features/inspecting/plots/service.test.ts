import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { MAX_PLOT_HISTORY_BYTES, MAX_PLOTS } from '@common/platform/limits'
import { at, liveJulia } from '../../../../e2e/support/live-julia'
import { drawPlot } from './draw'
import { PlotHistory } from './kept-plots'

test('the oldest plots go once there are too many, or they take too much', () => {
  const history = new PlotHistory()
  const add = (data: Buffer) => history.add(1, { format: 'image/png', title: '', data })
  for (let count = 0; count < MAX_PLOTS + 5; count++) add(Buffer.of(1))
  expect([history.list.length, history.list[0].id]).toEqual([MAX_PLOTS, 6])
  const quarter = Buffer.alloc(MAX_PLOT_HISTORY_BYTES / 4)
  for (let count = 0; count < 5; count++) add(quarter)
  expect(history.list.length).toBe(4)
  expect(() => history.read(6)).toThrow('left the history')
})

test('a quick plot keeps its title as text, and draws flat, tiny and gapped data', () => {
  const lines = (...ys: (number | null)[]) =>
    drawPlot('<a>&\0', { kind: 'line', allLines: 1, lines: [ys.map((y, x) => [x + 1, y])] })
  expect(lines(1, 2)).toContain('>&#60;a&#62;&#38;\ufffd<')
  for (const svg of [lines(5), lines(0, 0), lines(1e-300, 2e-300), lines(1e300, -1e300)])
    expect(svg).not.toMatch(/NaN|Infinity/)
  expect(lines(1, null, 2, 3).match(/h0/g)).toHaveLength(2)
  expect(() => lines(null)).toThrow('no finite number')
})

test('each format arrives byte for byte, and what belongs in the REPL stays there', async () => {
  const julia = await liveJulia()
  const plots = () => julia.call('plots', 'list')
  const last = async () => {
    await julia.run('nothing')
    const info = (await plots()).at(-1)
    return [info.format, Buffer.from(await julia.call('plots', 'read', info.id))]
  }
  await julia.run(`
    struct Shown{M}; bytes::Vector{UInt8}; end
    Base.show(io::IO, ::MIME{M}, value::Shown{M}) where {M} = write(io, value.bytes)
    Base.show(io::IO, ::MIME"text/plain", ::Shown) = print(io, "as text")
    shown(format, bytes) = Shown{Symbol(format)}(bytes)
    struct Both; size::Int; end
    Base.show(io::IO, ::MIME"image/svg+xml", both::Both) = print(io, "s"^both.size)
    Base.show(io::IO, ::MIME"image/png", ::Both) = print(io, "p")`)
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))
  for (const format of ['image/png', 'image/jpeg', 'image/gif', 'image/svg+xml', 'text/html']) {
    await julia.run(`shown("${format}", collect(0x00:0xff))`)
    expect(await last()).toEqual([format, everyByte])
  }
  await vi.waitFor(() => expect(julia.output().match(/\nas text/g)).toHaveLength(1))
  await julia.run('Both(3)')
  expect(await last()).toEqual(['image/svg+xml', Buffer.from('sss')])
  await julia.run('Both(3_000_000)')
  expect(await last()).toEqual(['image/png', Buffer.from('p')])
  await julia.run('display("image/png", fill(0x07, 20_000_000))')
  expect((await last())[1].equals(Buffer.alloc(20_000_000, 7))).toBe(true)
  expect(await julia.run('display("image/png", fill(0x07, 40_000_000))')).toMatchObject({
    message: expect.stringContaining('takes 39 MB, and Trefoil shows plots of up to 32 MB'),
  })

  const count = (await plots()).length
  for (const code of ['@doc isodd', 'methods(isodd)', 'Both(1);', 'gaps = [missing, NaN]']) await julia.run(code)
  await expect(julia.ask('quick', { place: at('n:gaps'), title: '', kind: 'histogram' }, 'plots')).rejects.toThrow(
    'no finite number',
  )
  expect(await plots()).toHaveLength(count)

  await julia.run(`Base.@logmsg Base.LogLevel(-1) "low" * "ly"; @debug "qui" * "et"; @warn "lo" * "ud" x = 1 maxlog = 1
    withenv(() -> @debug("asked" * " for"), "JULIA_DEBUG" => "Main"); @info "not a" * " bar" progress = [1]`)
  await vi.waitFor(() =>
    expect(julia.output()).toMatch(/Warning: loud[^]*x = 1[^]*Debug: asked for[^]*Info: not a bar/),
  )
  expect(julia.output()).not.toMatch(/lowly|quiet/)
})

test('bytes are saved only under a name that says what they are', async () => {
  const julia = await liveJulia()
  const svg = '<?xml version="1.0"?>\n<!-- made here -->\n<!DOCTYPE svg>\n<svg/>'
  writeFileSync(join(julia.folder, 'source'), svg)
  await julia.run('display("image/png", read("source"))')
  const [{ id }] = await julia.call('plots', 'list')
  const save = (name: string) => julia.call('plots', 'save', { id, path: join(julia.folder, name) })
  writeFileSync(join(julia.folder, 'fit.png'), 'old')
  await expect(save('fit.png')).rejects.toThrow('not that of a .png file. It is in the format SVG.')
  await expect(save('fit.jl')).rejects.toThrow('not that of a .jl file')
  await save('fit.SVG')
  expect(['fit.png', 'fit.SVG'].map((name) => readFileSync(join(julia.folder, name), 'utf8'))).toEqual(['old', svg])
})
