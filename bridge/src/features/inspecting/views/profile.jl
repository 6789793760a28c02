# Profiles a block, and reduces the samples to a tree of the user's own calls.

need("tools.jl")

const Profile = profile_module()
const BRIDGE_FOLDER = dirname(Bridge.FOLDER)
const MOST_NODES = 100_000
# Recording every allocation of a busy block would take minutes.
const WANTED_ALLOCATION_SAMPLES = 20_000
# The share that is recorded where the block runs only once, so that its allocations cannot be counted first.
const UNCOUNTED_RATE = 0.01

# Marks where the user's part of a stack begins.
@noinline profiled_block(block) = (Base.invokelatest(block); nothing)

mutable struct Node
    parent::Int
    frame::Int
    weight::Int
    collecting::Int
    dispatching::Int
end

struct CallTree
    block_name::Symbol
    nodes::Vector{Node}
    node_numbers::Dict{Tuple{Int,Int},Int}
    frames::Vector{Any}
    frame_numbers::Dict{Tuple{Symbol,Symbol,Int},Int}
end
CallTree(block) = CallTree(nameof(block), Node[], Dict{Tuple{Int,Int},Int}(), Any[], Dict{Tuple{Symbol,Symbol,Int},Int}())

const Stack = Vector{Base.StackTraces.StackFrame}

is_idle(name::String) = occursin(r"task_get_next|^poptask|^task_done_hook|^profile_printing", name)

# Where the user's frames end, in a stack that has its innermost frame first; 0 if it has none.
function outermost_own(stack::Stack)
    marker = findfirst(frame -> frame.func === :profiled_block, stack)
    if marker !== nothing
        is_users(frame) = !frame.from_c && !occursin("invokelatest", String(frame.func))
        return something(findprev(is_users, stack, marker - 1), 0)
    end
    # Tasks and threads that the block started have stacks of their own.
    for frame in stack
        file = String(frame.file)
        (is_idle(String(frame.func)) || startswith(file, BRIDGE_FOLDER) || endswith(file, "REPL.jl")) && return 0
    end
    return something(findlast(frame -> !frame.from_c, stack), 0)
end

function child_of(tree::CallTree, parent::Int, frame::Base.StackTraces.StackFrame)
    place = (frame.func, frame.file, frame.line)
    if !haskey(tree.frame_numbers, place)
        push!(tree.frames, Record(
            "name" => (frame.func === tree.block_name ? "(block)" : String(frame.func)),
            "file" => String(frame.file),
            "line" => frame.line,
        ))
        tree.frame_numbers[place] = length(tree.frames)
    end
    key = (parent, tree.frame_numbers[place])
    if !haskey(tree.node_numbers, key)
        length(tree.nodes) < MOST_NODES || return 0
        push!(tree.nodes, Node(parent, key[2], 0, 0, 0))
        tree.node_numbers[key] = length(tree.nodes)
    end
    return tree.node_numbers[key]
end

# On newer Julia the names of exported C functions start with `ijl_`.
function add_sample!(tree::CallTree, stack::Stack, weight::Int)
    number, collecting, dispatching = 0, false, false
    for index in outermost_own(stack):-1:1
        frame = stack[index]
        if !frame.from_c
            number = child_of(tree, number, frame)
            number == 0 && break
            tree.nodes[number].weight += weight
            collecting = dispatching = false
        elseif !collecting && occursin(r"^_?i?jl_gc_collect|^gc_(?:mark|sweep)", String(frame.func))
            collecting = true
            tree.nodes[number].collecting += weight
        elseif !dispatching && occursin(r"^i?jl_apply_generic", String(frame.func))
            dispatching = true
            tree.nodes[number].dispatching += weight
        end
    end
    return nothing
end

function sample_time!(tree::CallTree, block)
    Profile.clear()
    Core.eval(@__MODULE__, :(Profile.@profile profiled_block($block)))
    # From 1.8 each sample ends in numbers that are not addresses.
    addresses, frames = isdefined(Profile, :has_meta) ? Profile.retrieve(; include_meta = false) : Profile.retrieve()
    stack = Stack()
    for address in addresses::Vector{UInt}
        address == 0 ? (add_sample!(tree, stack, 1); empty!(stack)) : append!(stack, frames[address]::Stack)
    end
    return Profile.init()[2]
end

function prepared_tree(block)
    # Compiling is not what is being asked about.
    precompile(block, ())
    profiled_block(time_ns)
    return CallTree(block)
end

function profile_report(tool::String, tree::CallTree, scale)
    nodes = Any[Any[node.parent - 1, node.frame - 1, node.weight, node.collecting, node.dispatching] for node in tree.nodes]
    return Record("tool" => tool, "scale" => Float64(scale), "frames" => tree.frames, "nodes" => nodes)
end

profile_time(block::Block) = Base.invokelatest(time_profile_of, function_for(block))

profile_allocations(block::Block) = run_repeating(allocation_profile_of, block)

function time_profile_of(block)
    tree = prepared_tree(block)
    return profile_report("profile", tree, Base.invokelatest(sample_time!, tree, block))
end

function allocation_profile_of(block, is_once::Bool, after_first)
    if !isdefined(Profile, :Allocs)
        throw(Refusal("Allocation profiles need Julia 1.8 or later, and this is " * Base.VERSION_STRING * "."))
    end
    tree, rate = prepared_tree(block), UNCOUNTED_RATE
    if !is_once
        # This call compiles the block, and tells how many of its allocations can be recorded.
        rate = min(1.0, WANTED_ALLOCATION_SAMPLES / max(allocation_count((@timed profiled_block(block))[5]), 1))
        stopped = after_first(nothing)
        stopped === nothing || return stopped
    end
    Profile.Allocs.clear()
    Core.eval(@__MODULE__, :(Profile.Allocs.@profile sample_rate = $rate profiled_block($block)))
    for allocation in Profile.Allocs.fetch().allocs
        add_sample!(tree, allocation.stacktrace, allocation.size)
    end
    return profile_report("allocations", tree, 1 / rate)
end
