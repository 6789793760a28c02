import { BrowserWindow, session } from 'electron'
import { Sequence } from '@common/platform/async'

const turns = new Sequence()

interface Picture {
  data: Uint8Array
  format: string
  width: number
  height: number
}

/** Chromium prints an SVG as lines and text, with its fonts. In an image element it runs no script and loads nothing. */
async function print({ data, format, width, height }: Picture): Promise<Uint8Array<ArrayBuffer>> {
  const [across, down] = [width, height].map((length) => `${Math.ceil(length)}px`)
  const page = `<!doctype html><style>@page { size: ${across} ${down}; margin: 0 } body { margin: 0 }
img { position: fixed; width: ${across}; height: ${down} }</style><img src="data:${format};base64,${Buffer.from(data).toString('base64')}">`
  // A session of its own, in memory, whose one page is this.
  const printing = session.fromPartition('printing')
  printing.protocol.handle('https', () => new Response(page, { headers: { 'content-type': 'text/html' } }))
  const window = new BrowserWindow({
    show: false,
    webPreferences: { session: printing, javascript: false, sandbox: true, spellcheck: false },
  })
  try {
    await window.loadURL('https://picture.invalid/')
    return new Uint8Array(await window.webContents.printToPDF({ preferCSSPageSize: true, printBackground: true }))
  } finally {
    window.destroy()
    printing.protocol.unhandle('https')
  }
}

export const printPicture: typeof print = (picture) => turns.add(() => print(picture))
