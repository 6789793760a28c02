# Times a block: its first call, which compiles it, and then as many more as fit in a second.

need("tools.jl")

const BUDGET_SECONDS = 1.0
const MOST_SAMPLES = 10_000
# Quicker calls are timed several to a sample, or the clock itself would be measured.
const SHORTEST_SAMPLE_SECONDS = 2e-5

# Compiled in full, for each block.
module Repeating
Base.Experimental.@optlevel 2
@specialize

# `keep` holds the value, so that the compiler cannot drop the call.
@noinline call_once(block::F, keep) where {F} = (keep[] = block(); nothing)

function call_often(block::F, keep, calls::Int) where {F}
    for _ in 1:calls
        call_once(block, keep)
    end
end

# Seconds, bytes, seconds of garbage collection, and the collector's statistics.
measure(block::F, keep, calls::Int) where {F} = Base.tail(Tuple(@timed call_often(block, keep, calls)))
end

function time_first_call(block)
    timed = @timed Base.invokelatest(block)
    return timed[1], Record(
        "seconds" => timed[2],
        "bytes" => timed[3],
        "allocations" => allocation_count(timed[5]),
        "gcShare" => timed[4] / timed[2],
    )
end

function later_calls(times::Vector{Float64}, calls::Int, bytes, allocations, gc_share::Float64)
    sort!(times)
    median = (times[(end + 1) ÷ 2] + times[end ÷ 2 + 1]) / 2
    return Record(
        "seconds" => median,
        "fastest" => times[1],
        "slowest" => times[end],
        "calls" => calls * length(times),
        "bytes" => bytes,
        "allocations" => allocations,
        "gcShare" => gc_share,
    )
end

function time_later_calls(block, first_value)
    # A holder of the value's own type does not allocate. Where the type can vary, the block allocates anyway.
    types = Base.return_types(block, ())
    keep = Ref{length(types) == 1 ? types[1] : Any}(first_value)
    precompile(Repeating.measure, (typeof(block), typeof(keep), Int))
    times, calls, collecting, total, bytes, allocations = Float64[], 1, 0.0, 0.0, typemax(Int), typemax(Int)
    deadline = time() + BUDGET_SECONDS
    while isempty(times) || (time() < deadline && length(times) < MOST_SAMPLES)
        sample = Repeating.measure(block, keep, calls)
        seconds = sample[1]::Float64
        if seconds < SHORTEST_SAMPLE_SECONDS && calls < 2^16 && length(times) < 3
            calls *= 4
            empty!(times)
            continue
        end
        push!(times, seconds / calls)
        total += seconds
        collecting += sample[3]::Float64
        bytes, allocations = min(bytes, sample[2] ÷ calls), min(allocations, allocation_count(sample[4]) ÷ calls)
    end
    return later_calls(times, calls, bytes, allocations, collecting / total)
end

function benchmark(tools::Module, block)
    call = Expr(:call, Expr(:$, block))
    trial = Core.eval(Repeating, Expr(:macrocall, GlobalRef(tools, Symbol("@benchmark")), LineNumberNode(0), call))
    gc_share = sum(trial.gctimes) / sum(trial.times)
    return later_calls(trial.times ./ 1e9, trial.params.evals, trial.memory, trial.allocs, gc_share)
end

function time_block(block, is_once::Bool, after_first)
    # Whatever compiling the measurement needs is then done, and is not counted.
    time_first_call(time_ns)
    value, first_call = time_first_call(block)
    is_once && return Record("tool" => "time", "first" => first_call, "later" => nothing, "byBenchmarkTools" => false)
    stopped = after_first(first_call)
    stopped === nothing || return stopped
    tools = loaded_package(:BenchmarkTools, "6e4b80f9-dd63-53aa-95a3-0cdb28fa8baf")
    later = if tools === nothing
        Base.invokelatest(time_later_calls, block, value)
    else
        Base.invokelatest(benchmark, tools, block)
    end
    return Record("tool" => "time", "first" => first_call, "later" => later, "byBenchmarkTools" => tools !== nothing)
end

time_it(block::Block) = run_repeating(time_block, block)
