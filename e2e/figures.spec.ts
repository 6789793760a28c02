// Interactive and live figures, and saving a plot in another format.
import { existsSync, readFileSync } from 'node:fs'
import { expect, test } from './support/fixtures'
import type { Sandbox } from './support/sandbox'
import { startSshd } from './support/sshd'
import type { Trefoil } from './support/trefoil'

const OFFERS = `struct Figure{Format}; text::String; end
Base.show(io::IO, ::MIME{Format}, figure::Figure{Format}) where {Format} = print(io, figure.text)
Base.show(io::IO, ::MIME"image/svg+xml", ::Figure) = error("only the interactive form is wanted")
figure(format, file) = Figure{Symbol(format)}(read(file, String));
`

const PLOTLY = {
  data: [{ x: [1, 2, 3, 4], y: [2, 5, 3, 6], name: 'growth', mode: 'lines+markers' }],
  layout: { title: 'Rate α </script>', width: 600, height: 400 },
}
const VEGA_LITE = {
  title: 'Counts',
  data: { values: ['a', 'b', 'c'].map((kind, at) => ({ kind, n: 3 + 2 * at })) },
  mark: { type: 'bar', tooltip: true },
  encoding: { x: { field: 'kind' }, y: { field: 'n', type: 'quantitative' } },
}

/** Runs code in the plot's frame, which has a process of its own. */
const inFrame = ({ app }: Trefoil, code: string) =>
  app.evaluate(
    ({ BrowserWindow }, given) =>
      Promise.race([
        BrowserWindow.getAllWindows()[0]
          .webContents.mainFrame.frames[0]?.executeJavaScript(given)
          .catch(() => undefined),
        // A frame that is being replaced never answers.
        new Promise((resolve) => setTimeout(resolve, 2000)),
      ]),
    code,
  )

async function saved(box: Sandbox, app: Trefoil, name: string) {
  await app.answerFileDialogs(box.path(name))
  await app.button('Save Plot…').click()
  await expect.poll(() => existsSync(box.path(name))).toBe(true)
  return readFileSync(box.path(name))
}

const pngSize = (png: Buffer) => [png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]

test('Plotly and Vega figures are interactive with no internet, and are saved as pictures', async ({ box }) => {
  const app = await box.open({
    'a.jl': `${OFFERS}figure("application/vnd.plotly.v1+json", "plotly.json")\n`,
    'plotly.json': JSON.stringify(PLOTLY),
    'vega.json': JSON.stringify(VEGA_LITE),
  })
  await app.press('Mod+Shift+Enter')
  await expect.poll(() => inFrame(app, 'document.querySelector(".gtitle")?.textContent')).toBe('Rate α </script>')
  await inFrame(app, 'document.querySelector("[data-title=\'Zoom in\']").click()')
  await expect.poll(() => inFrame(app, 'document.getElementById("figure").layout.xaxis.autorange')).toBe(false)
  await expect(app.region('Plots').getByRole('option').locator('img')).toBeVisible()
  await app.shot('plotly')
  expect(pngSize(await saved(box, app, 'a.png'))).toEqual(['PNG', 1600, 1067])
  expect(String(await saved(box, app, 'a.svg'))).toMatch(/^<svg[^]*Rate α/)
  const pdf = (await saved(box, app, 'a.pdf')).toString('latin1')
  expect([pdf.slice(0, 5), pdf.match(/\/Type \/Page\b/g)?.length, pdf.includes('/Font')]).toEqual(['%PDF-', 1, true])
  expect(String(await saved(box, app, 'a.html'))).not.toMatch(/<script[^>]* src=/)

  await app.enter('figure("application/vnd.vegalite.v5+json", "vega.json")')
  await expect.poll(() => inFrame(app, 'document.querySelectorAll(".mark-rect path").length')).toBe(3)
  await inFrame(
    app,
    'document.querySelector(".mark-rect path").dispatchEvent(new PointerEvent("pointermove", { bubbles: true }))',
  )
  await expect
    .poll(() => inFrame(app, 'document.getElementById("vg-tooltip-element")?.innerText'))
    .toMatch(/kind\s+a\s+n\s+3/)
  await app.button('Save Plot As').click()
  await expect(app.page.getByRole('menuitem')).toHaveText(
    ['PNG', 'SVG', 'PDF', 'HTML', 'JSON'].map((each) => `Save as ${each}…`),
  )
  await app.shot('vega')
  await app.press('Escape')
  expect(String(await saved(box, app, 'b.svg'))).toMatch(/^<svg[^]*Counts/)

  await app.enter('display("application/vnd.vegalite.v5+json", "{not json")')
  await expect.poll(() => inFrame(app, 'document.body?.innerText')).toContain('This figure cannot be drawn')
})

test('a plot is saved in the format that its name says, or not at all', async ({ box }) => {
  const app = await box.open({
    'a.jl': 'display("image/svg+xml", read("a.svg"))\nHTML(read("a.svg", String))\nHTML("<p>words</p>")\n',
    'a.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="100"><circle r="9"/></svg>',
  })
  await app.press('Shift+Enter')
  expect(pngSize(await saved(box, app, 'fit.png'))).toEqual(['PNG', 1600, 400])
  expect((await saved(box, app, 'fit.JPEG')).subarray(0, 2)).toEqual(Buffer.of(0xff, 0xd8))
  expect((await saved(box, app, 'fit.pdf')).toString('latin1')).toMatch(/\/MediaBox \[0 0 300(\.\d+)? 75(\.\d+)?\]/)
  await app.answerFileDialogs(box.path('fit.tiff'))
  await app.button('Save Plot…').click()
  await expect(
    app.page.getByText('This plot cannot be saved as .tiff. End its name in .svg, .png, .pdf.'),
  ).toBeVisible()

  await app.press('Mod+1', 'Shift+Enter')
  await expect(app.region('Plots').getByRole('status')).toHaveText('2 of 2')
  expect(pngSize(await saved(box, app, 'page.png'))).toEqual(['PNG', 1600, 400])
  await app.press('Mod+1', 'Shift+Enter')
  await expect(app.region('Plots').getByRole('status')).toHaveText('3 of 3')
  await app.answerFileDialogs(box.path('words.png'))
  await app.button('Save Plot…').click()
  await expect(app.page.getByText('This page holds no figure')).toBeVisible()
  expect(['fit.tiff', 'words.png'].filter((name) => existsSync(box.path(name)))).toEqual([])
})

// As with Bonito: the page loads a module from Julia's server, learns of more addresses from it, and opens a socket.
const LIVE = String.raw`using Sockets, SHA, Base64
port, server = listenany(ip"127.0.0.1", 21_000)
other_port, other = listenany(ip"127.0.0.1", 22_000)
function reply(socket)
    head = readuntil(socket, "\r\n\r\n")
    key = match(r"Sec-WebSocket-Key: (\S+)", head)
    if key !== nothing
        accepted = base64encode(sha1(key[1] * "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"))
        return write(socket, "HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: $accepted\r\n\r\n\x81\x04live")
    end
    body = occursin("/more", head) ? "export const word = 'module'" : """
        const { word } = await import('http://localhost:$port/more')
        const elsewhere = await fetch('http://localhost:$other_port/').then(() => 'reached', () => 'refused')
        new WebSocket('ws://localhost:$port/').onmessage = ({ data }) => (document.body.innerText = [word, data, elsewhere].join())"""
    write(socket, "HTTP/1.0 200 OK\r\nContent-Type: text/javascript\r\nAccess-Control-Allow-Origin: *\r\n\r\n" * body)
    close(socket)
end
for each in (server, other)
    @async while true
        socket = accept(each)
        @async reply(socket)
    end
end
display(MIME("juliavscode/html"), """<body><script type="module" src="http://localhost:$port/app"></script>""")
`

for (const place of ['this computer', 'an SSH host'])
  test(`a figure that Julia serves on ${place} is live, and reaches no other port`, async ({ box }) => {
    box.write({ 'a.jl': LIVE })
    const isRemote = place === 'an SSH host'
    if (isRemote) await startSshd(box)
    const app = await box.launch([isRemote ? `ssh://cluster${box.project}` : box.project])
    await app.idle()
    await app.enter('include("a.jl"); write("port", string(port));')
    await expect.poll(() => inFrame(app, 'document.body?.innerText'), { timeout: 60_000 }).toBe('module,live,refused')
    // The host is this computer too, so its port is taken here, and the tunnel has another.
    expect((await app.page.locator('.plot-frame').getAttribute('src'))!.endsWith(`=${box.read('port')}`)).toBe(
      !isRemote,
    )
  })
