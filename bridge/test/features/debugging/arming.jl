include("support.jl")

const Sample = Core.eval(Main, :(module $(gensym(:Sample)) end))
const PATH = joinpath(realpath(mktempdir()), "sample.jl")

write(PATH, """
mutable struct Counter{T<:Real}
    count::T
    Counter(count::T) where {T} = new{T}(count)
    Counter{T}() where {T} = T <: Integer ? new(0) : try new(0.5) catch; nothing end
    Counter(low, high) = new{typeof(high - low)}(high - low)
end
(counter::Counter)(by = 1) = counter.count += by
function order(log)
    note(x) = (push!(log, x); x)
    keyed(a, b; c, d = 0) = (a, b, c, d)
    keyed(note(1), note(2); c = note(3), (d = note(4),)...)
end
function flow(n)
    total, (a, b) = 0, (1, 2)
    for i in 1:n, j in 1:i
        i == 2 && continue
        j > 2 && break
        a, b = b, a + b
        total += a
    end
    @label again
    total -= 1
    total > 20 && @goto again
    try
        error("caught")
    catch problem
        total += length(problem.msg)
    finally
        total *= 2
    end
    return total
end
function arrays(xs)
    ys = similar(xs, Float64)
    @inbounds @simd for i in eachindex(xs)
        ys[i] = xs[i]^2
    end
    ys .= sqrt.(ys) .+ 1
    @views ys[2:end] .*= xs[max(1, end - 1)]
    named = (low = minimum(ys), high = maximum(ys))
    return [y + named.low for y in ys if y > 2], "\$(named.high)", ntuple(i -> 2i, Val(2)), zeros(eltype(xs), 1)
end
function shared(n)
    count = 0
    bump() = count += 1
    foreach(1:n) do _
        bump()
    end
    return max(count, bump() - 5), min(count, bump())
end
function unsure(n)
    x = 1
    if n > 0
        y = 2
    elseif n < -5
        return 0
    end
    n > 0 && (z = 3)
    for i in 1:1
        n += 1
        local x = n
    end
    let x
        n += 1
    end
    n > 9 || @goto past
    w = 1
    @label past
    return n
end
function hides(x)
    for i in 1:1
        i += 1
        local x = i
    end
    let x
        abs(1)
    end
    x > 0 && (y = 1)
    try
        z = error()
    catch
        x += 1
    end
    return x
end
field(point) = get(point, :x, nothing), ntuple(float, length(point))
nested(xs, k) = isnothing(k) ? nothing : (field((x = sum(xs; dims = 1), y = 1.0)), sort(xs; rev = true), string(Any[k][1]), similar(xs, Float32))
spelled(x) = @assert x > 0
function typed(x::T)::Float64 where {T}
    x
end
""")
Base.include(Sample, PATH)

const CALLS = :(Any[
    Counter(1)(2), order(Int[]), let log = Int[]; order(log); log end, flow(5), arrays([1, 2, 3]), shared(3), typed(1),
    unsure(-1), hides(0), Counter(1, 2.5).count, Counter{Int8}().count,
    try spelled(0) catch problem; problem.msg end,
    string(methods(flow)),
    # Julia 1.5 cannot infer the second way to a call that is given a type, which only makes it slower.
    VERSION >= v"1.10" && Base.return_types(arrays, (Vector{Int},)),
    VERSION >= v"1.10" && Base.return_types(nested, (Vector{Int}, Union{Nothing,Int})),
])

@testset "a breakpoint that never stops, on every line, changes no result and no inferred type" begin
    expected = Core.eval(Sample, CALLS)
    (_, _, breakpoints), = break_at([PATH => 1:countlines(PATH)]; condition = "false")
    @test length(Debugger.ARMED) == 14
    @test unique(filter(!isnothing, [each.problem for each in breakpoints])) == ["No statement starts on this line."]
    @test Core.eval(Sample, CALLS) == expected
    # These read the locals at every line.
    break_at([PATH => 1:countlines(PATH)]; count = typemax(Int))
    @test Core.eval(Sample, CALLS) == expected
    break_at([])
    @test isempty(Debugger.ARMED)
    @test Core.eval(Sample, CALLS) == expected
end

@testset "a method that is deleted, as by Revise, leaves none of its earlier forms behind" begin
    path = joinpath(dirname(PATH), "deleted.jl")
    write(path, "function deleted(x::T; by = 1) where {T}\n    x + by\nend\n")
    Base.include(Sample, path)
    break_at([path => [2]]; condition = "false")
    break_at([])
    Core.eval(Sample, :(Base.delete_method(which(deleted, (Int,)))))
    @test Core.eval(Sample, :(isempty(methods(deleted))))
    if isdefined(Core, :kwcall)
        Core.eval(Sample, :(Base.delete_method(which(Core.kwcall, (NamedTuple, typeof(deleted), Int)))))
        @test_throws MethodError Core.eval(Sample, :(deleted(1; by = 2)))
    end
end

@testset "a function whose text has changed is not armed" begin
    text = """
    function edited(x, step = 1; by::Int = 2)
        for i in 1:x
            x += sum((k::Int) -> k * by, 1:step)
        end
        x -= 1
    end
    """
    path = joinpath(dirname(PATH), "edited.jl")
    write(path, text)
    Base.include(Sample, path)
    function is_armed(edit)
        write(path, replace(text, edit))
        return break_at([path => [3]])[1][3][1].problem === nothing && !isempty(Debugger.ARMED)
    end
    @test is_armed("1:x" => "1 : x # again")
    for edit in ["step = 1" => "step = 2", "by::Int" => "by::Real", "= 2" => "= 3", "k::Int" => "k::Real", "k *" => "k +",
        "    end\n    x -= 1" => "    x -= 1\n    end", "-= 1" => "-= 1.0"]
        @test !is_armed(edit)
    end
    break_at([])
end

@testset "only a condition that cannot fail is compiled with no `try`" begin
    is_safe(text) = Debugger.is_arithmetic_test(Meta.parse(text), [:i, :x])
    @test all(is_safe, ["i == 3", "0 < x <= 2i && !isnan(x)", "i % 10 == 0", "abs(x - 1) < 1e-9"])
    @test !any(is_safe, ["i", "i % x == 0", "x[i] > 0", "limit < i", "sqrt(x) > 1", "i % 0 == 1"])
end

@testset "with a breakpoint on every line, the tests of $name give the same counts" for name in ("Base64", "Markdown")
    script = joinpath(@__DIR__, "count-tests.jl")
    plain, armed = run_julia(`$script $name`), run_julia(`$script $name armed`)
    counts = match(r"^counts .*:Pass => \d{3}.*$"m, plain.output)
    @test counts !== nothing && endswith(armed.output, counts.match * "\n")
    share = parse.(Int, match(r"^armed (\d+) of (\d+)$"m, armed.output).captures)
    @test share[1] > 0.9 * share[2]
end
