import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { since } from '../../../e2e/support/julia-version'
import { at, liveJulia } from '../../../e2e/support/live-julia'

const IS_COMPILED = 'nameof(Base.moduleroot(parentmodule(typeof(last(Base.Multimedia.displays))))) === :TrefoilBridge'
const VISIBLE = `repr((LOAD_PATH, DEPOT_PATH, ARGS, names(Main; imported = true), sort(string.(Base.loaded_modules_array())),
  filter(startswith("TREFOIL_BRIDGE"), collect(keys(ENV))))) |> hash`

const imagesIn = (home: string) =>
  existsSync(join(home, 'compiled'))
    ? readdirSync(join(home, 'compiled'), { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith('TrefoilBridge.ji') && !name.includes('building'))
        .map((name) => join(home, 'compiled', name))
    : []

test.runIf(since('1.10'))(
  'the bridge runs from source, is compiled meanwhile, and then looks the same to the user’s code',
  async () => {
    const julia = await liveJulia(undefined, false)
    expect(await julia.run(IS_COMPILED)).toMatchObject({ text: 'false' })
    await julia.run('x = [1.5, 2.5]')
    const before = await julia.run(VISIBLE)
    expect(await julia.ask('variables', { place: at(), skip: 0, count: 9 })).toMatchObject({
      rows: expect.arrayContaining([expect.objectContaining({ name: 'x', value: '[1.5, 2.5]' })]),
    })
    expect(await julia.ask('docPage', { module: 'Main', name: 'sum' })).toMatchObject({ kind: 'function' })
    await vi.waitFor(() => expect(imagesIn(julia.folder)).toHaveLength(1), { timeout: 850_000, interval: 500 })
    const log = join(imagesIn(julia.folder)[0], '../../../log.txt')
    expect(await vi.waitFor(() => readFileSync(log, 'utf8'))).not.toMatch(/failed|warning/i)
    // This test's depot is its home too.
    expect(readdirSync(join(julia.folder, 'compiled')).filter((name) => name.startsWith('v'))).toEqual([])

    await julia.call('repl', 'start', { id: julia.id })
    expect(await julia.run(IS_COMPILED)).toMatchObject({ text: 'true' })
    await julia.run('x = [1.5, 2.5]')
    await julia.ask('inspectName', { module: 'Main', name: 'isodd' })
    expect(await julia.run(VISIBLE)).toEqual(before)
  },
  900_000,
)

test.runIf(since('1.10'))('an image that is damaged is passed over in silence', async () => {
  const julia = await liveJulia()
  expect(await julia.run(IS_COMPILED)).toMatchObject({ text: 'true' })
  const [image] = imagesIn(julia.folder)
  writeFileSync(image, readFileSync(image).subarray(0, -100))
  await julia.call('repl', 'start', { id: julia.id })
  expect(await julia.run(IS_COMPILED)).toMatchObject({ text: 'false' })
  expect(julia.output()).not.toMatch(/error|warning|could not/i)
})
