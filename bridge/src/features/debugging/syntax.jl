# Reads the parts of Julia's syntax trees.

const isexpr = Meta.isexpr

"The call within a signature such as `f(x)::Int where T`, or `nothing`."
function call_in(signature)
    isexpr(signature, :where) && return call_in(signature.args[1])
    isexpr(signature, :(::), 2) && isexpr(signature.args[1], (:call, :where)) && return call_in(signature.args[1])
    return isexpr(signature, :call) ? signature : nothing
end

is_named_function(code) = isexpr(code, (:function, :(=)), 2) && call_in(code.args[1]) !== nothing

is_function(code) = is_named_function(code) || isexpr(code, (:function, :->), 2)

const MARKING_MACROS = Symbol.(("@nospecialize", "@specialize", "@label"))

"Whether a statement does anything. One that declares or only makes a function is no place to stop."
function is_executed(code)
    isexpr(code, (:meta, :inbounds, :loopinfo, :symboliclabel, :softscope, :aliasscope, :popaliasscope)) && return false
    if isexpr(code, :macrocall)
        name = name_of(code.args[1])
        return !(name in MARKING_MACROS || length(code.args) == 2 && occursin("inline", String(name)))
    end
    isexpr(code, (:local, :global)) || return !is_named_function(code)
    return any(part -> part isa Expr && endswith(String(part.head), "=") && !is_named_function(part), code.args)
end

"`signature`, with another call within it."
with_call(signature::Expr, call::Expr) =
    signature.head === :call ? call : Expr(signature.head, with_call(signature.args[1], call), signature.args[2:end]...)

"`f(x) do … end`, as a call with the closure among its arguments."
function without_do(code::Expr)
    call = copy(code.args[1])
    insert!(call.args, length(call.args) > 1 && isexpr(call.args[2], :parameters) ? 3 : 2, code.args[2])
    return call
end

"The name by which others call it: `show` for `Base.show`, and `Point` for `Point{T}` or `(p::Point)`."
function name_of(callee)
    callee isa Symbol && return callee
    callee isa QuoteNode && return name_of(callee.value)
    callee isa GlobalRef && return callee.name
    isexpr(callee, (:., :(::), :quote)) && return name_of(callee.args[end])
    return isexpr(callee, (:curly, :where)) ? name_of(callee.args[1]) : Symbol("")
end

declared(name, value) = Expr(:local, Expr(:(=), name, value))

is_hidden(name::Symbol) = occursin('#', String(name)) || all(isequal('_'), String(name)) || isdigit(String(name)[1])

"Adds the names that an argument list, or the left side of an assignment, gives values to."
function add_bound!(names::Vector{Symbol}, pattern)
    if pattern isa Symbol
        is_hidden(pattern) || pattern in names || push!(names, pattern)
    elseif isexpr(pattern, (:tuple, :parameters, :block))
        foreach(part -> add_bound!(names, part), pattern.args)
    elseif isexpr(pattern, :meta)
        foreach(part -> add_bound!(names, part), pattern.args[2:end])
    elseif isexpr(pattern, (:kw, :(=), :...)) || isexpr(pattern, :(::), 2)
        add_bound!(names, pattern.args[1])
    end
    return names
end

function add_arguments!(names::Vector{Symbol}, signature)
    call = call_in(signature)
    if call === nothing
        return isexpr(signature, :where) ? add_arguments!(names, signature.args[1]) : add_bound!(names, signature)
    end
    isexpr(call.args[1], :(::)) && add_bound!(names, call.args[1])
    keywords = filter(part -> isexpr(part, :parameters), call.args[2:end])
    foreach(part -> add_bound!(names, part), Any[filter(part -> !isexpr(part, :parameters), call.args[2:end]); keywords])
    return names
end

function type_parameters(signature)
    isexpr(signature, :where) || return Symbol[]
    names = type_parameters(signature.args[1])
    for bound in signature.args[2:end]
        add_bound!(names, isexpr(bound, :comparison) ? bound.args[3] : bound isa Expr ? bound.args[1] : bound)
    end
    return names
end

"Whether `test` holds for `code` or for any part of it."
function holds(test, code)
    test(code)::Bool && return true
    code isa Expr || return false
    for part in code.args
        holds(test, part) && return true
    end
    return false
end

function add_symbols!(names::Set{Symbol}, code)
    code isa Symbol && push!(names, code)
    code isa Expr && foreach(part -> add_symbols!(names, part), code.args)
    return names
end

symbols_in(code) = add_symbols!(Set{Symbol}(), code)

"Adds every name that a closure within `code` could capture."
function add_captured!(names::Set{Symbol}, code)
    (is_function(code) || isexpr(code, :generator)) && return add_symbols!(names, code)
    code isa Expr && foreach(part -> add_captured!(names, part), code.args)
    return names
end

"Adds, for each line on which a statement starts, that line; and for a function's first line, its first statement's."
function add_lines!(lines::Dict{Int,Int}, code)
    code isa Expr || return lines
    if code.head === :block
        upcoming, following = 0, missing
        for part in reverse(code.args)
            if part isa LineNumberNode && following isa LineNumberNode
                upcoming > 0 && get!(lines, part.line, upcoming)
            elseif part isa LineNumberNode && following !== missing && is_executed(following)
                upcoming = lines[part.line] = part.line
            end
            following = part
        end
    end
    foreach(part -> add_lines!(lines, part), code.args)
    return lines
end

"A copy whose lines are in `file`, and `shift` further down."
function placed(code, file::Symbol, shift::Int)
    code isa LineNumberNode && return LineNumberNode(code.line + shift, file)
    code isa Expr || return code
    copy = Expr(code.head)
    for part in code.args
        push!(copy.args, placed(part, file, shift))
    end
    return copy
end

function first_line(code)
    code isa LineNumberNode && return code.line
    for part in (code isa Expr ? code.args : Any[])
        line = first_line(part)
        line > 0 && return line
    end
    return 0
end
