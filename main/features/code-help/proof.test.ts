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
import { isVariable } from './reading/scope'
import { analyse } from './reading/walker'
import { contains, type Node } from './syntax/node'
import { parse } from './syntax/parse'

const shipped = async () => projectIn((await juliaLayout('')).bundled[0], scratch())

/** Mistakes that some versions of Julia really have, each read in its source. */
const REAL_MISTAKES = [
  /Compare with nothing/,
  /LibCURL.gen.generate\.jl.*does not list/,
  / (broadcast_noescape1|_zero_triangular_half_str|main|dec_firstcandidate|ip|nonzerosinds|ismalformed) is not defined/,
  /v1\.(5|10)\b.* (full|list_deletefirst!|pipe|arg|C|_add|pkgerror|IOError) is not defined/,
  /v1\.(5|10)\b.* (offers (win32_SystemFunction036!|registries)|No method of (cmove|get) )/,
  /IncrementalCompact has no field compact/,
]

test('nothing false is said of Base and the standard library', { timeout: 900_000 }, async () => {
  const project = await shipped()
  expect(project.files.length).toBeGreaterThan(500)
  const found: string[] = []
  const waiting = [...project.files]
  async function checkWaiting() {
    for (let path = waiting.pop(); path; path = waiting.pop())
      for (const { line, message, severity } of await checkFile(project, path, [], (error) =>
        expect.unreachable(String(error)),
      ))
        if (severity !== 'hint') found.push(`${path}:${line} ${message}`)
  }
  await Promise.all([checkWaiting(), checkWaiting()])
  expect(found.filter((each) => !REAL_MISTAKES.some((real) => real.test(each)))).toEqual([])
})

/** Prints each function whose globals, once lowered, are not those listed with it, and then how many agree. */
const LOWER = String.raw`
const sandbox = Module()
globals(x) = x isa GlobalRef ? (x.mod === sandbox ? [x.name] : []) : x isa Symbol ? [x] : reduce(vcat, map(globals, parts(x)); init = [])
parts(x) = x isa Expr ? x.args : x isa Core.CodeInfo ? x.code :
    nameof(typeof(x)) in (:ReturnNode, :GotoIfNot) && isdefined(x, 1) ? [getfield(x, 1)] : []
# Lowering adds or takes away these by itself.
words(names) = setdiff(filter(Base.isidentifier, string.(names)), split("nkw pop Any Vararg in isa ccall cglobal llvmcall stdcall"))
count = 0
for record in split(read(stdin, String), '\x01')
    names, source = split(record, '\x02')
    lowered = Meta.lower(sandbox, Meta.parse(source))
    Meta.isexpr(lowered, :thunk) || continue
    difference = symdiff(words(globals(lowered)), words(split(names)))
    isempty(difference) ? (global count += 1) : println(difference, " in ", first(split(source, '\n')))
end
print(count)`

test('Base is read whole, and its functions have the globals that Julia finds', { timeout: 600_000 }, async () => {
  const { files, sources } = await shipped()
  const records: string[] = []
  for (const path of files.filter((each) => /[\\/]base[\\/]/.test(each) && !/[\\/]test[\\/]/.test(each))) {
    const text = await sources.textOf(path)
    const { root } = parse(text)
    expect(root.isBroken, path).toBe(false)
    // Macros would have to be expanded.
    const isPlain = (node: Node) => !contains(node, ({ kind }) => /^(macrocall|quote|prefixed|command)$/.test(kind))
    for (const node of root.args.filter((each) => each.kind === 'function' && isPlain(each))) {
      const globals = analyse([node], node).occurrences.filter(
        (each) => isVariable(each) && !each.scope.ownerOf(each.name),
      )
      records.push(`${globals.map(({ name }) => name).join(' ')}\x02${text.slice(node.start, node.end)}`)
    }
  }
  expect(runJulia(LOWER, { input: records.join('\x01') })).toMatch(/^\d{3,}$/)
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
