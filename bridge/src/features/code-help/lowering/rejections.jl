# Lowers a statement, and finds the lines at fault. Few of lowering's messages name one.

# It has not even Base's names.
const SCRATCH = Module(:Scratch, false)

# The fingerprints of statements that lowered well.
const ACCEPTED = Set{UInt}()
const MAX_ACCEPTED = 500_000
# Each costs several lowerings of the whole statement.
const MAX_PER_STATEMENT = 5

# It is the same after lines above have been added.
function fingerprint(code, seed::UInt)::UInt
    code isa LineNumberNode && return seed
    code isa Expr || return hash(objectid(code), seed)
    seed = hash(objectid(code.head), seed + length(code.args))
    for part in code.args
        seed = fingerprint(part, seed)
    end
    return seed
end

function complaint_about(code::Expr)
    lowered = Meta.lower(SCRATCH, code)
    return Meta.isexpr(lowered, :error) ? replace(string(lowered.args[1]), r" around \S*:\d+" => "") : nothing
end

# A statement in a block, at any depth.
struct Slot
    block::Vector{Any}
    index::Int
    line::Int
end

"In the order of the text, so each comes after those that hold it."
function add_slots!(slots::Vector{Slot}, code)
    code isa Expr || return slots
    line = 0
    for (index, part) in enumerate(code.args)
        if part isa LineNumberNode
            code.head === :block && (line = part.line)
        # The arguments in `(a; b) -> 1` are parsed as a block too.
        elseif part !== nothing && !(code.head === :-> && index == 1)
            line > 0 && push!(slots, Slot(code.args, index, line))
            add_slots!(slots, part)
        end
    end
    return slots
end

empty_slot!(slot::Slot) = slot.block[slot.index] = nothing

"The first slot with which the code draws this complaint, when all later ones are empty."
function first_at_fault(code::Expr, count::Int, complaint::String)
    innocent, guilty = 0, count
    while guilty - innocent > 1
        middle = (innocent + guilty) ÷ 2
        shortened = copy(code)
        foreach(empty_slot!, add_slots!(Slot[], shortened)[middle+1:end])
        complaint_about(shortened) == complaint ? (guilty = middle) : (innocent = middle)
    end
    return guilty
end

# Code that was taken out could have declared the variable, or have come last in the block. And under
# `@generated`, a static parameter is a variable like any other.
const NEEDS_WHOLE = r"\"for outer\"|misplaced \"global\"|conflicts with a static parameter"

is_doubtful(complaint::String, is_whole::Bool) =
    occursin(STAND_IN, complaint) || !is_whole && occursin(NEEDS_WHOLE, complaint)

"`following` is the line of the file's next statement, or 0."
function add_rejections!(found::Vector{Any}, statement::Statement, following::Int)
    code, key = statement.code, fingerprint(statement.code, UInt(0))
    key in ACCEPTED && return nothing
    # Lowering stops at the first mistake, so each is taken out to find the next.
    for round in 1:MAX_PER_STATEMENT
        complaint = complaint_about(code)
        if complaint === nothing
            length(ACCEPTED) < MAX_ACCEPTED || empty!(ACCEPTED)
            round == 1 && push!(ACCEPTED, key)
            break
        end
        slots = add_slots!(Slot[], code)
        index = first_at_fault(code, length(slots), complaint)
        slot = slots[index]
        later = findnext(other -> other.line > slot.line, slots, index)
        next_line = later !== nothing ? slots[later].line : following >= slot.line ? following : nothing
        if !is_doubtful(complaint, round == 1 && !statement.had_macros)
            push!(found, Record("message" => complaint, "line" => slot.line, "nextLine" => next_line))
        end
        empty_slot!(slot)
    end
    return nothing
end
