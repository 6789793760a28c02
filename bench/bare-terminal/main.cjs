// The baseline: Julia on node-pty, drawn by xterm, with the flow control that xterm needs to lose nothing.
const { app, BrowserWindow, ipcMain } = require('electron')
const pty = require('node-pty')

app.setPath('userData', process.env.TREFOIL_HOME)
ipcMain.once('start', ({ sender }, size) => {
  const julia = pty.spawn(process.env.TREFOIL_JULIA, ['-i'], size)
  let owed = 0
  julia.onData((data) => {
    sender.send('output', data)
    if ((owed += data.length) > 500_000) julia.pause()
  })
  ipcMain.on('input', (_, data) => julia.write(data))
  ipcMain.on('drawn', (_, length) => (owed -= length) < 100_000 && julia.resume())
})
const webPreferences = { nodeIntegration: true, contextIsolation: false }
app.whenReady().then(() => new BrowserWindow({ width: 1360, height: 880, webPreferences }).loadFile('index.html'))
