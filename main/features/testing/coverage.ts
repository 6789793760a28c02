// Completes Julia's line counts with the lines that it never compiled.
import { readdir, readFile, realpath } from 'node:fs/promises'
import { join } from 'node:path'
import { addLcov } from '@common/features/testing/lcov'
import type { FileCoverage } from '@common/features/testing/model'
import type { Helper } from '@main/julia/helper/question'
import { isFolder } from '@main/platform/files/entries'
import { readTextFile } from '@main/platform/files/text-file'
import { ripgrepPaths } from '@main/platform/processes/ripgrep'
import { askFunctionLines } from './messages'

const MAX_FILES = 5000
const SEARCH_TIMEOUT_MS = 5000

/** The markers that Coverage.jl honours. */
function excludedLines(text: string): Set<number> {
  const excluded = new Set<number>()
  let isInside = false
  for (const [index, line] of text.split('\n').entries()) {
    if (line.includes('COV_EXCL_START')) isInside = true
    if (isInside || line.includes('COV_EXCL_LINE')) excluded.add(index + 1)
    if (line.includes('COV_EXCL_STOP')) isInside = false
  }
  return excluded
}

/** For src/ and ext/, or in a project with no src/ for all but its tests and docs. `folder` holds the .info files. */
export async function readCoverage(root: string, folder: string, helper: Helper): Promise<FileCoverage[] | undefined> {
  const names = (await readdir(folder)).filter((name) => name.endsWith('.info'))
  // Julia writes them as it exits, so a crash leaves none.
  if (names.length === 0) return undefined
  const written = new Map<string, Map<number, number>>()
  for (const name of names) addLcov(await readFile(join(folder, name), 'utf8'), written)
  const counts = new Map<string, [number, number][]>()
  for (const [path, lines] of written) {
    const real = await realpath(path).catch(() => path)
    counts.set(real, [...(counts.get(real) ?? []), ...lines])
  }

  const globs = (await isFolder(join(root, 'src'))) ? ['/{src,ext}/**/*.jl'] : ['*.jl', '!/{test,docs}']
  const args = ['--files', ...globs.map((glob) => `--glob=${glob}`)]
  const { paths } = await ripgrepPaths({ folder: root, args, limit: MAX_FILES, timeoutMs: SEARCH_TIMEOUT_MS })
  const files: FileCoverage[] = []
  for (const path of paths.sort().map((each) => join(root, each))) {
    const text = await readTextFile(path).then(
      (file) => file.text,
      () => '',
    )
    const counted = counts.get(await realpath(path).catch(() => path)) ?? []
    const lines = new Map<number, number>()
    for (const { line, span } of (await askFunctionLines(helper, { text })).lines)
      if (!span || !counted.some(([at, count]) => count > 0 && span.first <= at && at <= span.last)) lines.set(line, 0)
    for (const [line, count] of counted) lines.set(line, (lines.get(line) ?? 0) + count)
    for (const line of excludedLines(text)) lines.delete(line)
    if (lines.size > 0) files.push({ path, lines: [...lines].sort(([a], [b]) => a - b) })
  }
  return files
}
