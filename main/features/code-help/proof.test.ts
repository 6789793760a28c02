// The claims that are checked on all the sources that ship with Julia.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { blockAt, type Statement } from '@common/julia/syntax/blocks'
import { outlineOf } from '@main/julia/helper/outline'
import { askJulia, juliaLayout, projectIn } from '../../../e2e/support/code-help'
import { runJulia } from '../../../e2e/support/julia'
import { scratch } from '../../../e2e/support/scratch'
import { isQuickRun } from '../../../e2e/support/tiers'
import { checkFile } from './check'

const shipped = async () => projectIn((await juliaLayout('')).bundled[0], scratch())

/** Newer Julia ships these, and they do load packages that their projects lack. */
const REALLY_UNLISTED = /(LibCURL.gen.generate|deps.Foo1.src.Foo)\.jl:\d+ .*(does not list|project file lists)/

test('nothing is said of Base and the standard library', { timeout: 600_000 }, async () => {
  const project = await shipped()
  expect(project.files.length).toBeGreaterThan(500)
  const found = await Promise.all(
    project.files.map(async (path) =>
      (await checkFile(project, path, [], (error) => expect.unreachable(String(error)))).map(
        ({ line, message }) => `${path}:${line} ${message}`,
      ),
    ),
  )
  expect(found.flat().filter((each) => !REALLY_UNLISTED.test(each))).toEqual([])
})

/** Compares each file's blocks with what Julia makes of the whole file, and prints how many agree. */
const COMPARE = String.raw`
bare(x) = x isa Expr ? Expr(x.head, Any[bare(a) for a in x.args if !(a isa LineNumberNode)]...) : x isa QuoteNode ? QuoteNode(bare(x.value)) : x
function inner_module(x)
    while Meta.isexpr(x, :macrocall); x = x.args[end]; end
    Meta.isexpr(x, :module) ? x : nothing
end
flat(x) = x === nothing ? Any[] : Meta.isexpr(x, :toplevel) ? reduce(vcat, map(flat, x.args); init = Any[]) :
    inner_module(x) === nothing ? Any[x] : flat(Expr(:toplevel, inner_module(x).args[end].args...))
parsed(text) = flat(bare(Base.parse_input_line(text; depwarn = false)))
count = 0
for record in split(read(ENV["BLOCKS"], String), '\x01'; keepempty = false)
    path, blocks = Iterators.peel(split(record, '\x02'))
    each = [parsed(String(block)) for block in blocks]
    isequal(reduce(vcat, each; init = Any[]), parsed(read(path, String))) ? (global count += length(each)) : println(path)
end
print(count)`

test.skipIf(isQuickRun)(
  'in all of them, Ctrl+Enter picks the statement that Julia parses',
  { timeout: 900_000 },
  async () => {
    const { files, sources } = await shipped()
    const leaves = (statements: Statement[]): Statement[] =>
      statements.flatMap((each) => (each.module?.body.length ? leaves(each.module.body) : each))
    const records: string[] = []
    for (const path of files) {
      const text = await sources.textOf(path)
      const outline = await outlineOf(text, askJulia)
      const blocks = leaves(outline).map(({ start, end }) => {
        const [first, ...others] = [start + 1, (start + end) >> 1, end].map((offset) => blockAt(text, outline, offset))
        for (const other of others) expect(other, `${path} at ${start}`).toEqual(first)
        return text.slice(first!.start, first!.end)
      })
      records.push([path, ...blocks].join('\x02'))
    }
    const BLOCKS = join(scratch(), 'blocks')
    writeFileSync(BLOCKS, records.join('\x01'))
    const printed = runJulia(COMPARE, { env: { BLOCKS } })
    console.log(`Statements that agree: ${printed}`)
    expect(printed).toMatch(/^\d{5,}$/)
  },
)
