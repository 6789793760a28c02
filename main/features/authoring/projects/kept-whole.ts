// Finds the files that would mean something else with their definitions cut out.
import { lstat } from 'node:fs/promises'
import { basename, dirname } from 'node:path'
import { isCode, lexLines } from '@common/julia/syntax/lexer'
import { isWithin } from '@common/platform/paths'
import { nearestProject } from '@main/julia/project/project'
import { readTextFile } from '@main/platform/files/text-file'

const BY_TEXT: [RegExp, string][] = [
  [/^### A Pluto\.jl notebook ###|^# ╔═╡ /m, 'is a Pluto notebook'],
  [/^# (jupyter:|%% \[markdown\])|^#(' |\+ |(md|nb|jl|src) )|\s#src$/m, 'is a notebook or a document'],
  [/^[^#\n]*\bactivate\((\s*\)|.*\b(temp|shared|mktempdir)\b)/m, 'chooses another environment'],
]

export interface Survey {
  /** Why each such file is left alone. */
  reasons: Map<string, string>
  /** For each file, those that it includes. */
  includes: Map<string, string[]>
}

/** The names of the files that a text includes. A plain include is a statement of its own, outside any block. */
function includesIn(text: string): { name: string; isPlain: boolean }[] {
  return [...(text.includes('include') ? lexLines(text) : [])].flatMap(({ line, offset, tokens, before }) => {
    const call = tokens.filter(isCode).find(({ start, end }) => /^@?includet?$/.test(line.slice(start, end)))
    const name =
      call &&
      /^[^"]{0,200}(?:"[^"]*"[^"\n]*)*?"(?:[^"]*[/\\])?([^"/\\]+\.jl)"/.exec(
        text.slice(offset + call.end, offset + call.end + 500),
      )?.[1]
    return call && name ? { name, isPlain: !before.scope && line.slice(0, call.start).trim() === '' } : []
  })
}

async function ownReason(root: string, path: string, text: string): Promise<string | undefined> {
  const stats = await lstat(path)
  if (stats.isSymbolicLink() || stats.nlink > 1) return 'is also a file elsewhere, through a link'
  const project = await nearestProject(dirname(path))
  if (project && project !== root && isWithin(root, project)) return 'has an environment of its own'
  return BY_TEXT.find(([pattern]) => pattern.test(text))?.[1]
}

export async function survey(root: string, paths: string[]): Promise<Survey> {
  const reasons = new Map<string, string>()
  const links: { from: string; to: string; isPlain: boolean }[] = []
  for (const path of paths) {
    // One that cannot be read is complained of if it is chosen.
    const file = await readTextFile(path).catch(() => undefined)
    const reason = file && (await ownReason(root, path, file.text))
    if (reason) reasons.set(path, reason)
    for (const { name, isPlain } of includesIn(file?.text ?? ''))
      for (const to of paths.filter((other) => basename(other) === name)) links.push({ from: path, to, isPlain })
  }
  for (let size = -1; size < reasons.size;) {
    size = reasons.size
    for (const { from, to, isPlain } of links.filter((link) => !reasons.has(link.to)))
      if (reasons.has(from)) reasons.set(to, `is included by ${basename(from)}`)
      else if (!isPlain) reasons.set(to, `is included inside a block or a macro in ${basename(from)}`)
  }
  const includedBy = (path: string): string[] => links.filter(({ from }) => from === path).map(({ to }) => to)
  return { reasons, includes: new Map(paths.map((path) => [path, includedBy(path)])) }
}
