// The baseline: an Electron window of Trefoil's size, showing one word.
const { app, BrowserWindow } = require('electron')

app.setPath('userData', process.env.TREFOIL_HOME)
app.whenReady().then(() => new BrowserWindow({ width: 1360, height: 880 }).loadFile('index.html'))
