import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'

export const PYRIGHT = {
  name: 'pyright',
  command: [process.execPath, resolve(__dirname, '../../node_modules/pyright/langserver.index.js'), '--stdio'],
  languages: { python: ['.py', '.pyi'] },
}

/** A server for Julia that follows the script in this file. */
export const scriptedServer = (script: string, name = 'scripted') => ({
  name,
  command: [process.execPath, join(__dirname, 'scripted-server.mjs'), script],
  languages: { julia: ['.jl'] },
})

export const choosing = <Server extends { name: string }>(...servers: Server[]) => ({
  customLanguageServers: servers,
  languageServers: servers.map(({ name }) => name),
})

export const uriOf = (path: string) => pathToFileURL(path).href

/** On one line, counted from 0 as the protocol does. */
export const span = (line: number, from: number, to: number) => ({
  start: { line, character: from },
  end: { line, character: to },
})
