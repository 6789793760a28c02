// A language server that does what a JSON file says, for the habits that pyright does not have.
// It writes each message that it gets to its log, as a line of JSON.
import { spawn } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { setTimeout as pause } from 'node:timers/promises'
import { createMessageConnection } from 'vscode-languageserver-protocol/node'

const {
  capabilities,
  answers = {},
  after = {},
  heldUntil = {},
  hasChild,
} = JSON.parse(readFileSync(process.argv[2], 'utf8'))
const connection = createMessageConnection(process.stdin, process.stdout)
const note = (method, params) => console.error(JSON.stringify({ method, params }))

async function react(method, params) {
  note(method, params)
  while (heldUntil[method] && !existsSync(heldUntil[method])) await pause(20)
  for (const { request, notify, params: given } of after[method] ?? [])
    if (notify) await connection.sendNotification(notify, given)
    else note(`answer to ${request}`, await connection.sendRequest(request, given).catch(({ code }) => ({ code })))
  if (method === 'exit') process.exit()
  if (answers[method]?.error) throw new Error(answers[method].error)
  return (
    answers[method] ?? (method === 'initialize' ? { capabilities: { textDocumentSync: 1, ...capabilities } } : null)
  )
}

connection.onRequest(react)
connection.onNotification((method, params) => void react(method, params))
connection.onClose(() => process.exit())
connection.listen()
const child = hasChild && spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'], { stdio: 'ignore' })
note('started', { pid: process.pid, child: child?.pid })
