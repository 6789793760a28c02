const { Terminal } = require('@xterm/xterm')
const { ipcRenderer } = require('electron')

window.start = (size) => {
  const terminal = new Terminal({ ...size, scrollback: 10_000, fontSize: 13 })
  terminal.open(document.getElementById('terminal'))
  terminal.onData((data) => ipcRenderer.send('input', data))
  terminal.focus()
  let drawn = 0
  ipcRenderer.on('output', (_, data) =>
    terminal.write(data, () => {
      if ((drawn += data.length) < 50_000) return
      ipcRenderer.send('drawn', drawn)
      drawn = 0
    }),
  )
  ipcRenderer.send('start', size)
}
