// The tests of a package, by following `include` from test/runtests.jl and searching the rest.
import { dirname, join, relative, resolve } from 'node:path'
import { conventionsIn, findTests, withIds, type Conventions, type Found } from '@common/features/testing/find'
import type { TestNode } from '@common/features/testing/model'
import { isWithin } from '@common/platform/paths'
import { nearestProject } from '@main/julia/project/project'
import { isFile } from '@main/platform/files/entries'
import { readTextFile } from '@main/platform/files/text-file'
import { ripgrepPaths } from '@main/platform/processes/ripgrep'

const MAX_FILES = 2000
const SEARCH_TIMEOUT_MS = 5000

export interface Suite {
  root: string
  /** test/runtests.jl, if there is one. */
  entry: string | null
  /** It runs the test items itself, through a package. */
  runsItems: boolean
  /** It has its tests run in other processes, by ParallelTestRunner or by its own means. */
  workers?: 'ParallelTestRunner' | 'own'
  nodes: TestNode[]
  setups: { name: string; path: string; line: number }[]
}

const textOf = (path: string): Promise<string> =>
  readTextFile(path).then(
    (file) => file.text,
    () => '',
  )

async function filesMatching(root: string, pattern: string): Promise<string[]> {
  const args = ['--files-with-matches', '--type=julia', `--regexp=${pattern}`]
  const { paths } = await ripgrepPaths({ folder: root, args, limit: MAX_FILES, timeoutMs: SEARCH_TIMEOUT_MS })
  return paths.sort().map((each) => join(root, each))
}

async function conventionsOf(root: string): Promise<Conventions> {
  const paths = await filesMatching(root, '^\\s*macro\\s|startswith.*"test_"')
  const all: Conventions[] = []
  for (const path of paths) all.push(conventionsIn(await textOf(path)))
  return {
    macros: [...new Set(all.flatMap(({ macros }) => macros))],
    runsFunctions: all.some((each) => each.runsFunctions),
  }
}

function workersOf(entry: string): Suite['workers'] {
  if (/^\s*(using|import)\b.*\bParallelTestRunner\b/m.test(entry)) return 'ParallelTestRunner'
  return /^[^#\n]*\b(addprocs|Malt\.Worker)\(/m.test(entry) ? 'own' : undefined
}

export async function discover(folder: string): Promise<Suite> {
  const isOwn = await isFile(join(folder, 'test', 'runtests.jl'))
  const root = isOwn ? folder : ((await nearestProject(folder)) ?? folder)
  const entry = join(root, 'test', 'runtests.jl')
  const suite: Suite = { root, entry: (await isFile(entry)) ? entry : null, runsItems: false, nodes: [], setups: [] }
  const visited = new Set<string>()
  const conventions = await conventionsOf(root)

  async function fileNode(path: string, isLoose: boolean): Promise<TestNode> {
    visited.add(path)
    const text = await textOf(path)
    if (path === entry) suite.workers = workersOf(text)
    if (path === entry) suite.runsItems = /^[^#\n]*(@run_package_tests|\bReTestItems\b|\brun_tests\()/m.test(text)
    const name = relative(isWithin(dirname(entry), path) ? dirname(entry) : root, path)
    const node: TestNode = { id: path, kind: 'file', name, path, line: 1, children: [] }
    await fill(node, findTests(text, conventions), isLoose)
    return node
  }

  async function fill(outer: TestNode, all: Found[], areLoose: boolean): Promise<void> {
    const { path } = outer
    for (const { id, found } of withIds(all, outer.id)) {
      const { kind, name, line, lastLine, isCalled, madeBy, children } = found
      const isLoose = areLoose || isCalled || kind === 'item'
      if (kind === 'setup') suite.setups.push({ name, path, line })
      else if (kind !== 'include') {
        const node: TestNode = { id, kind, name, path, line, children: [], ...(isLoose && { isLoose }) }
        if (madeBy) node.made = { by: madeBy, lastLine }
        outer.children.push(node)
        if (kind === 'set') await fill(node, children, false)
      } else if (!name) outer.isOpaque = true
      else if (!visited.has(resolve(dirname(path), name)) && visited.size < MAX_FILES) {
        const included = await fileNode(resolve(dirname(path), name), isLoose)
        if (included.children.length > 0) outer.children.push(included)
        if (included.isOpaque && included.children.length === 0) outer.isOpaque = true
      }
    }
  }

  if (suite.entry) suite.nodes.push(await fileNode(suite.entry, false))
  const marks = [
    '@(?i:\\w*test_?set)|@test(item|module|snippet)\\b',
    ...conventions.macros,
    ...(conventions.runsFunctions ? ['function test_'] : []),
  ]
  for (const path of await filesMatching(root, marks.join('|'))) {
    // A package inside this one has tests of its own.
    const owner = await nearestProject(dirname(path))
    if (visited.has(path) || (owner && isWithin(root, owner) && owner !== root && owner !== dirname(entry))) continue
    const node = await fileNode(path, true)
    // Sets in src/ belong to helpers that the package offers.
    if (isWithin(join(root, 'src'), path)) node.children = node.children.filter(({ kind }) => kind !== 'set')
    if (node.children.length > 0) suite.nodes.push({ ...node, isLoose: true })
  }
  return suite
}
