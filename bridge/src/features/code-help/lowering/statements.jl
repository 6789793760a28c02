# Splits a parsed file into the pieces that are lowered one at a time.

struct Statement
    # A block of its line and its code, with no macro call.
    code::Expr
    line::Int
    had_macros::Bool
end

function statements_of(parsed)
    found = Statement[]
    add_statements!(found, parsed, 1, add_own_macros!(Set{Symbol}(), parsed))
    return sort!(found; by = statement -> statement.line)
end

function add_each!(found::Vector{Statement}, parts::Vector{Any}, line::Int, own::Set{Symbol})
    for part in parts
        part isa LineNumberNode ? (line = part.line) : add_statements!(found, part, line, own)
    end
end

is_test_set(code, own::Set{Symbol}) = julia_macro(code, own) === Symbol("@testset")

function add_statements!(found::Vector{Statement}, code, line::Int, own::Set{Symbol})
    code isa Expr || return nothing
    code.head === :toplevel && return add_each!(found, code.args, line, own)
    code.head === :module && return add_each!(found, code.args[end].args, line, own)
    if julia_macro(code, own) === Symbol("@doc") && Meta.isexpr(documented(code), :module)
        return add_statements!(found, documented(code), line, own)
    end
    # One set may hold a whole file of others, and an edit should cost only the one that it is in.
    if is_test_set(code, own) && Meta.isexpr(code.args[end], :block)
        body = code.args[end].args
        add_each!(found, filter(part -> part isa LineNumberNode || is_test_set(part, own), body), line, own)
        filter!(part -> !is_test_set(part, own), body)
    end
    removal = Removal(own)
    plain = plain_statement(code, removal)
    # `global x` may stand at the top level, but has no value with which to end a block.
    block = Expr(:block, LineNumberNode(line, :none), plain, nothing)
    plain isa Expr && push!(found, Statement(block, line, removal.has_macros))
    return nothing
end
