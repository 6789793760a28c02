// How plotting packages choose a display, with stand-ins that have their habits.
import { expect, test, vi } from 'vitest'
import { loopbackPortsIn } from '@common/platform/plots'
import { liveJulia } from '../../../../e2e/support/live-julia'
import { writeAll } from '../../../../e2e/support/registry'
import { standIns } from '../../../../e2e/support/stand-ins'

async function plotting(packages: Record<string, string> = {}, uuids = {}) {
  const julia = await liveJulia()
  writeAll(julia.folder, standIns('lib', packages, uuids))
  await julia.run('push!(LOAD_PATH, abspath("lib"));')
  let seen = 0
  /** The format and the bytes of each plot that running `code` adds. */
  async function plotsOf(code: string) {
    expect(await julia.run(code)).toMatchObject({ kind: 'value' })
    await julia.run('nothing')
    const all = await julia.call('plots', 'list')
    const added = all.slice(seen)
    seen = all.length
    return Promise.all(
      added.map(async ({ id, format }) => `${format} ${Buffer.from(await julia.call('plots', 'read', id))}`),
    )
  }
  return { ...julia, plotsOf }
}

test('the interactive form is preferred, and one that fails gives way to the next, then to text', async () => {
  const { run, plotsOf, output } = await plotting()
  await run(`
    struct Offers; forms::Dict{String,Any}; end
    offers(forms...) = Offers(Dict{String,Any}(forms...))
    Base.showable(mime::MIME, value::Offers) = haskey(value.forms, string(mime))
    Base.show(io::IO, mime::MIME, value::Offers) = (form = value.forms[string(mime)]; form isa String ? print(io, form) : throw(form))
    Base.show(io::IO, ::MIME"text/plain", ::Offers) = print(io, "as text")
    svg, broken = "image/svg+xml" => "s", ErrorException("no backend");`)
  for (const format of [
    'application/vnd.plotly.v1+json',
    'application/vnd.vegalite.v5+json',
    'application/vnd.vega.v5+json',
  ])
    expect(await plotsOf(`offers(svg, "juliavscode/html" => "h", "${format}" => "{}")`)).toEqual([`${format} {}`])
  expect(await plotsOf('offers(svg, "juliavscode/html" => "<p>")')).toEqual(['text/html <p>'])
  expect(await plotsOf('display(MIME("application/vnd.julia-vscode.plotpane+html;id=a"), "<p>")')).toEqual([
    'text/html <p>',
  ])
  const makie = String.raw`"<img width=6 style='height: auto;' src=\"data:image/png;base64, cG5n\"/>"`
  expect(await plotsOf(`offers("juliavscode/html" => ${makie})`)).toEqual(['image/png png'])
  expect(output()).not.toMatch(/^as text/m)

  expect(await plotsOf('offers("image/svg+xml" => broken, "image/png" => "p")')).toEqual(['image/png p'])
  expect(
    await plotsOf('display(offers("image/png" => broken, "text/html" => broken)); println("went", " on")'),
  ).toEqual([])
  await vi.waitFor(() => expect(output()).toMatch(/Plots cannot show this Offers: no backend\s+as text\s+went on/))
  expect(await run('display("image/png", offers("image/png" => broken))')).toMatchObject({ message: 'no backend' })
})

test('a value’s `show` runs once, and its text form not at all if it is a picture', async () => {
  const { run, output } = await plotting()
  await run(`
    const shown = String[]
    struct Drawing end; struct Note end; struct Bad end
    Base.show(io::IO, ::MIME"image/png", ::Drawing) = (push!(shown, "png"); print(io, "p"))
    Base.show(io::IO, ::MIME"text/plain", ::Drawing) = push!(shown, "viewer")
    Base.show(io::IO, ::MIME"text/plain", ::Note) = (push!(shown, "note"); print(io, "a note", get(io, :limit, false) ? "" : "!"))
    Base.show(io::IO, ::MIME"text/plain", ::Bad) = (push!(shown, "bad"); error("no"))`)
  expect(await run('Drawing()')).toMatchObject({ text: 'Drawing' })
  expect(await run('Note()')).toMatchObject({ text: 'a note' })
  expect(await run('Bad()')).toMatchObject({ text: 'Bad (showing it failed)' })
  expect(await run('join(shown, " ")')).toMatchObject({ text: '"png note bad"' })
  await vi.waitFor(() => expect(output().match(/^a note/gm)).toHaveLength(1))
})

test('GR opens no window for a picture, and still does for gui()', async () => {
  const { run, plotsOf } = await plotting({
    GR: `const opened, is_open = String[], Ref(false)
      draw() = is_open[] || (push!(opened, get(ENV, "GKSwstype", "window")); is_open[] = true)
      emergencyclosegks() = (is_open[] = false)`,
    Plots: `import GR
      struct Plot end
      Base.show(io::IO, ::MIME"image/svg+xml", ::Plot) = (GR.draw(); print(io, "s"))
      gui() = GR.draw()`,
  })
  expect(await plotsOf('import Plots; Plots.Plot()')).toEqual(['image/svg+xml s'])
  expect(await run('Plots.gui(); display(Plots.Plot()); join(Plots.GR.opened, " ")')).toMatchObject({
    text: '"nul window nul"',
  })
})

test('a matplotlib figure is shown once after each command that changes it', async () => {
  const { plotsOf } = await plotting(
    {
      PythonPlot: `mutable struct Native; stale::Bool; lines::Int; end
        struct Figure; native::Native; end
        Base.getproperty(figure::Figure, name::Symbol) = getfield(getfield(figure, :native), name)
        Base.setproperty!(figure::Figure, name::Symbol, value) = setfield!(getfield(figure, :native), name, value)
        Base.isempty(figure::Figure) = figure.lines == 0
        Base.show(io::IO, ::MIME"image/png", figure::Figure) = (figure.stale = true; print(io, figure.lines))
        const CURRENT, isjulia_display = Native(true, 0), Ref(displayable(MIME("image/png")))
        const Gcf = (get_all_fig_managers = () -> [(canvas = (figure = CURRENT,),)],)
        plot() = (CURRENT.lines += 1; CURRENT.stale = true; nothing)
        gcf() = Figure(CURRENT)`,
    },
    { PythonPlot: '274fc56d-3b97-40fa-a1cd-1b4a50311bf9' },
  )
  expect(await plotsOf('using PythonPlot: PythonPlot, plot, gcf')).toEqual([])
  expect(await plotsOf('plot(); plot()')).toEqual(['image/png 2'])
  expect(await plotsOf('1 + 1')).toEqual([])
  expect(await plotsOf('plot(); gcf()')).toEqual(['image/png 3'])
  expect(await plotsOf('PythonPlot.isjulia_display[] = false; plot()')).toEqual([])
})

test('a page may reach only the ports of loopback that it names', () => {
  expect(
    loopbackPortsIn('http://localhost:9384/a ws://127.0.0.1:9384 //localhost:80 localhost:99999 notlocalhost:22'),
  ).toEqual([9384, 80])
})
