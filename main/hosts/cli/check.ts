import { dirname, relative } from 'node:path'
import type { Diagnostic } from '@common/features/code-help'
import { printable } from '@common/julia/prompt-input'
import { messageOf } from '@common/platform/errors'
import { counted } from '@common/platform/format'
import { Lines } from '@common/platform/lines'
import { isWithin } from '@common/platform/paths'
import { checkFile, engineOptions, juliaFilesIn, MAX_INDEXED_FILES, openProject } from '@main/features/code-help'
import { planLaunch, type JuliaLaunch } from '@main/julia/command/plan'
import { readUsable } from '@main/julia/command/project-settings'
import { nearestProject } from '@main/julia/project/project'
import type { AppContext } from '@main/julia/setup/context'
import { isFolder } from '@main/platform/files/entries'
import { exitCodeFor, headless, print } from '../backend/headless'
import type { CheckCall } from './arguments'

/** Files whose syntax is asked about while Trefoil works on another. */
const AT_ONCE = 4

type Reported = Pick<Diagnostic, 'line' | 'code' | 'severity' | 'message'> &
  Record<'column' | 'byteColumn' | 'utf16Column', number> & { file: string }

function reported(file: string, lines: Lines, { line, column, code, severity, message }: Diagnostic): Reported {
  const before = lines.line(line).slice(0, column - 1)
  return {
    file,
    line,
    column: [...before].length + 1,
    byteColumn: Buffer.byteLength(before) + 1,
    utf16Column: column,
    code,
    severity,
    message,
  }
}

/** A folder's settings hold for the projects within it, such as its docs. What is wrong in them goes into `notes`. */
async function ignoredAbove(app: AppContext, folder: string, notes: Set<string>): Promise<string[]> {
  const { ignoredRules, damage } = await readUsable(app, folder)
  if (damage) notes.add(damage)
  return [...ignoredRules, ...(folder === dirname(folder) ? [] : await ignoredAbove(app, dirname(folder), notes))]
}

export function runCheck({ paths, cwd, json }: CheckCall, resources: string): Promise<number> {
  return headless(resources, async (app) => {
    const diagnostics: Reported[] = []
    const failures = new Set<string>()
    const notes = new Set<string>()
    const checked = new Set<string>()
    const byRoot = new Map<string | null, string[]>()
    for (const path of paths) {
      const isWhole = await isFolder(path)
      const { files, truncated } = isWhole ? await juliaFilesIn(path) : { files: [path], truncated: false }
      if (truncated)
        failures.add(`${path} is too large: only ${counted(MAX_INDEXED_FILES, 'file')} or fewer were checked.`)
      // The rest of the project tells which program each file is part of.
      const root = (await nearestProject(isWhole ? path : dirname(path))) ?? (isWhole ? path : null)
      byRoot.set(root, [
        ...(byRoot.get(root) ?? []),
        ...files.filter((file) => !checked.has(file) && checked.add(file)),
      ])
    }

    for (const [root, files] of byRoot) {
      let launch: Promise<JuliaLaunch> | undefined
      const helper = app.helpers.of(() => (launch ??= planLaunch(app, root)))
      const project = openProject(await engineOptions(app, root), helper)
      await project.indexed
      const noJulia = (error: unknown): unknown => failures.add(`Syntax was not checked. ${messageOf(error)}`)
      const checkWaiting = async (): Promise<void> => {
        for (let file = files.pop(); file !== undefined; file = files.pop()) {
          const found = await checkFile(project, file, await ignoredAbove(app, dirname(file), notes), noJulia)
          const source = await project.sources.get(file)
          const failure = source
            ? found.find(({ code }) => code === 'unreadable')?.message
            : 'It is not a file that can be read.'
          if (failure) failures.add(`${file} was not checked. ${failure}`)
          if (failure) checked.delete(file)
          const lines = new Lines(found.length > 0 ? await project.sources.textOf(file).catch(() => '') : '')
          for (const each of found) diagnostics.push(reported(file, lines, each))
        }
      }
      await Promise.all(Array.from({ length: AT_ONCE }, checkWaiting))
    }

    diagnostics.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column)
    const shown = (file: string): string => (isWithin(cwd, file) ? relative(cwd, file) : file)
    const text = diagnostics.map(({ file, line, column, severity, message, code }) =>
      printable(`${shown(file)}:${line}:${column}: ${severity}: ${message} [${code}]`),
    )
    const hints = diagnostics.filter(({ severity }) => severity === 'hint').length
    const problems = diagnostics.length > hints ? counted(diagnostics.length - hints, 'problem') : 'No problems'
    const summary = `${problems}${hints > 0 ? ` and ${counted(hints, 'hint')}` : ''} in ${counted(checked.size, 'file')}.`
    await print(
      json
        ? JSON.stringify({ diagnostics, files: checked.size, failures: [...failures] }, null, 2)
        : [...text, summary].join('\n'),
    )
    for (const message of [...notes, ...failures]) console.error(`trefoil: ${printable(message)}`)
    return failures.size > 0 ? 1 : exitCodeFor(diagnostics)
  })
}
