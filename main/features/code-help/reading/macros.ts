// What the common macros do with their arguments. Any other macro may do anything.
import { contains, type Node } from '../syntax/node'
import { calledName, namePath, statementsIn } from '../syntax/shapes'

const BY_TREATMENT = {
  /** They leave the meaning of the code as it is. */
  code: `@inline @noinline @propagate_inbounds @inbounds @boundscheck @simd @fastmath @views @view @pure @constprop
    @assume_effects @nospecializeinfer @nospecialize @specialize @generated @static @reexport @doc @__doc__ @show @assert
    @time @timev @timed @elapsed @allocated @allocations @showtime @timeit @timeit_debug @profile @printf @sprintf
    @preserve @atomic @atomicswap @atomicreplace @something @coalesce @evalpoly @horner @inferred @invokelatest @invoke
    @isdefined @everywhere @kwdef @with_kw @with_kw_noshow @argcheck @main @_inline_meta @_noinline_meta
    @_propagate_inbounds_meta @__DIR__ @__FILE__ @__LINE__ @__MODULE__ @__FUNCTION__`,
  /** The same, but `name = value` is an option. */
  options: `@test @test_throws @test_broken @test_skip @test_logs @test_warn @test_nowarn @test_deprecated @info @warn
    @error @debug @logmsg @which @edit @less @code_warntype @code_typed @code_lowered @code_llvm @code_native`,
  /** They put the code in a scope of its own. */
  closure: `@testset @async @spawn @spawnat @task @threads @sync @lock @distributed @showprogress @progress
    @setup_workload @compile_workload`,
  /** They put it in a module of its own. */
  module: '@safetestset @testitem @testsnippet',
  broadcast: '@. @__dot__',
  /** They read their arguments in a way of their own, but define nothing. */
  inert: `@ccall @cfunction @goto @label @NamedTuple @macroexpand @macroexpand1 @btime @benchmark @belapsed @ballocated
    @benchmarkable @formula @SVector @SMatrix @SArray @MVector @MMatrix @MArray @quickactivate`,
  eval: '@eval',
  enum: '@enum',
  unpack: '@unpack',
  pack: '@pack!',
  model: '@model',
  optimisation: '@variable @variables @constraint @constraints @expression @expressions @objective',
}

export type Treatment = keyof typeof BY_TREATMENT

const TREATMENTS = new Map(
  Object.entries(BY_TREATMENT).flatMap(([treatment, names]) =>
    names.split(/\s+/).map((name) => [name, treatment as Treatment]),
  ),
)

/** Where those macros come from. One of the same name from elsewhere is unknown. */
export const MACRO_HOMES = new Set(
  `Base Core Test Printf Profile Distributed InteractiveUtils Logging Compat Reexport TimerOutputs Parameters UnPack
   SimpleUnPack ArgCheck ProgressMeter ProgressLogging PrecompileTools SafeTestsets TestItems TestItemRunner ReTestItems
   BenchmarkTools StatsModels StaticArrays DrWatson DynamicPPL Turing JuMP`.split(/\s+/),
)

export const isCommonMacro = (name: string): boolean => TREATMENTS.has(name)

/** `strangers` have a common macro's name, but are not it. */
export function treatmentOf(call: Node, strangers?: ReadonlySet<string>): Treatment | undefined {
  const name = calledName(call) ?? ''
  const treatment = strangers?.has(name) ? undefined : TREATMENTS.get(name)
  const [, ...given] = call.args
  if (treatment === 'unpack' || treatment === 'pack') return given[0]?.kind === '=' ? treatment : undefined
  if (treatment === 'model') return /^(function|=)$/.test(given[0]?.kind ?? '') ? treatment : undefined
  // Symbolics has a `@variables` too, which takes no model.
  const isWithoutModel = given.length < 2 || (name.endsWith('s') && given[1]?.kind !== 'block')
  return treatment === 'optimisation' && isWithoutModel ? undefined : treatment
}

export const isOption = ({ kind, args }: Node): boolean =>
  (kind === '=' || kind === 'keyword') && args[0]?.kind === 'name'

/** The members of `@enum Colour red green = 2`. */
export const enumMembers = ({ args }: Node): Node[] => args.slice(2).flatMap(statementsIn)

/** The names in `@unpack a, b = p` or `@pack! p = a, b`. */
export function unpackedIn(call: Node): Node[] {
  const names = call.args[1]?.args[calledName(call) === '@unpack' ? 0 : 1]
  return names?.kind === 'tuple' ? names.args : names ? [names] : []
}

/** One variable, constraint or expression of JuMP. */
export interface ModelItem {
  /** What gets defined: a name, or `x[i in I]`. With no name it is an array. */
  named?: Node
  all: Node[]
}

/** In `0 <= x[i] <= 1`, `x >= 0` or `x in S`. */
function variableIn(node: Node | undefined): Node | undefined {
  if (node?.kind !== 'operation') return node
  return node.args[node.args.length === 5 || node.args[0]?.kind === 'number' ? 2 : 0]
}

export function modelItemsIn(call: Node): ModelItem[] {
  const name = calledName(call) ?? ''
  const rows = name.endsWith('s')
    ? statementsIn(call.args[2]).map((row) => {
        // `x, start = 1` reads as an assignment to a tuple.
        const [left, right] = row.kind === '=' ? row.args : [row]
        const items = left?.kind === 'tuple' ? left.args : [row]
        return right && left?.kind === 'tuple' ? [...items.slice(0, -1), right] : items
      })
    : [call.args.slice(2)]
  return rows.map((row) => {
    const all = row.flatMap((item) => (item.kind === 'parameters' ? item.args : item))
    const positional = all.filter((item) => !isOption(item) && !(item.kind === 'parens' && item.args.every(isOption)))
    const isNamed = name !== '@objective' && positional.length > 1
    const named = name.startsWith('@variable') ? variableIn(positional[0]) : isNamed ? positional[0] : undefined
    return { named: /^(name|index|array)$/.test(named?.kind ?? '') ? named : undefined, all }
  })
}

/** Whether a macro may hand its own quotations to its caller's scope, and not only its arguments. */
export function escapesOwnCode({ args: [head, body] }: Node): boolean {
  const isParameter = (node: Node | undefined): boolean =>
    node?.kind === 'name' && contains(head as Node, ({ text }) => text === node.text)
  const escapes = (node: Node): boolean => {
    if (node.kind === 'quote') return node.args[0]?.text === 'escape'
    return calledName(node) === 'esc' ? !isParameter(node.args[1]) : node.text === 'esc' || node.args.some(escapes)
  }
  return escapes(body as Node)
}

const GUARD =
  /^(VERSION|@?isdefined|isdefinedglobal|hasmethod|applicable|has(field|property)|is(windows|apple|linux|unix|(free)?bsd)|pkgversion|@static|@require|@test_(throws|broken|skip))$/

/** Code after such a name may be meant for another Julia, package version or system, or be meant to fail. */
export const isGuardName = (name: string): boolean => GUARD.test(name)

export const hasGuard = (node: Node): boolean =>
  contains(node, ({ kind, text }) => kind === 'name' && isGuardName(text))

export const isOwnModule = (node: Node | undefined, scope: string): boolean =>
  node !== undefined &&
  (calledName(node.kind === 'parens' ? (node.args[0] as Node) : node) === '@__MODULE__' ||
    namePath(node)?.at(-1)?.text === (scope.split('.').at(-1) || 'Main'))
