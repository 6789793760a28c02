// Works out which module a file belongs to, by following `include` upwards without running anything.
import { realpath } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { parse as parseToml } from 'smol-toml'
import type { FileContext } from '@common/julia/contract/julia'
import type { Statement } from '@common/julia/syntax/blocks'
import { isWithin } from '@common/platform/paths'
import { readTextFile } from '@main/platform/files/text-file'
import { logged } from '@main/platform/log/log'
import { ripgrepPaths } from '@main/platform/processes/ripgrep'
import { nearestProject, projectFileIn } from '../project/project'
import type { Outliner } from './outline'

const MAX_INCLUDERS = 50
const SEARCH_TIMEOUT_MS = 2000

const canonical = (path: string): Promise<string> => realpath(path).catch(() => path)

function includesIn(statements: Statement[], modules: string[] = []): { path: string; modules: string[] }[] {
  return statements.flatMap(({ module, includes = [] }) =>
    module ? includesIn(module.body, [...modules, module.name]) : includes.map((path) => ({ path, modules })),
  )
}

/** The package whose entry point is `file`. */
async function packageEnteredAt(file: string): Promise<string | null> {
  const project = basename(dirname(file)) === 'src' && (await projectFileIn(dirname(dirname(file))))
  if (!project) return null
  const name = await readTextFile(project)
    .then(({ text }) => parseToml(text).name)
    .catch(logged('reading a file’s includes', null))
  return typeof name === 'string' && `${name}.jl` === basename(file) && /^[\p{L}_][\p{L}\p{N}_!]*$/u.test(name)
    ? name
    : null
}

/** A package's own use of a file outranks a script's, and any module outranks none. */
const rank = ({ packageName, modules }: FileContext): number => (packageName ? 2 : 0) + Math.min(modules.length, 1)

export async function fileContextOf(
  file: string,
  windowFolder: string | null,
  outline: Outliner,
): Promise<FileContext> {
  const inWindow = windowFolder !== null && isWithin(windowFolder, file) ? windowFolder : undefined
  const searchRoot = (await nearestProject(dirname(file))) ?? inWindow
  const visited = new Set<string>()

  async function contextOf(path: string): Promise<FileContext> {
    const real = await canonical(path)
    visited.add(real)
    let best: FileContext = { modules: [], root: path, packageName: await packageEnteredAt(path) }
    if (best.packageName) return best

    const folder = searchRoot ?? dirname(file)
    const depth = searchRoot ? [] : ['--max-depth=1']
    const args = ['--files-with-matches', '--fixed-strings', '--type=julia', ...depth, `--regexp=${basename(path)}`]
    const { paths } = await ripgrepPaths({ folder, args, limit: MAX_INCLUDERS, timeoutMs: SEARCH_TIMEOUT_MS })
    for (const includer of paths.sort().map((relative) => join(folder, relative))) {
      if (visited.has(await canonical(includer))) continue
      const statements = await readTextFile(includer)
        .then(({ text }) => outline(text))
        .catch(logged('finding a file’s module', []))
      for (const included of includesIn(statements)) {
        const target = resolve(dirname(includer), included.path)
        if (basename(target) !== basename(path) || (await canonical(target)) !== real) continue
        const outer = await contextOf(includer)
        const found = { ...outer, modules: [...outer.modules, ...included.modules] }
        if (found.modules.length > 0 && rank(found) > rank(best)) best = found
      }
    }
    return best
  }

  return contextOf(file)
}
