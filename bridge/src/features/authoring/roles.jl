# Says what each top-level statement of a script does, for making a package of it. Nothing is run.

const WRAPPING_MACROS = r"@(doc|inline|noinline|kwdef|generated|propagate_inbounds)\b"

is_method(code::Expr) = code.head in (:function, :macro) || code.head === :(=) && is_signature(code.args[1])

"The name in `f(x)::T where T` or `P{T} <: Q`. A method of another module's function has none."
function head_name(head)
    head isa Symbol && return head
    head isa Expr && head.head in (:call, :where, :curly, :<:) || Meta.isexpr(head, :(::), 2) || return nothing
    return head_name(first(head.args))
end

"Adds the names that an assignment to `target` would bind."
function bind!(names, target)
    if target isa Symbol
        push!(names, target)
    elseif target isa Expr && target.head in (:tuple, :parameters, :block)
        foreach(part -> bind!(names, part), target.args)
    elseif target isa Expr && target.head in (:kw, :(=), :..., :<:) || Meta.isexpr(target, :(::), 2)
        bind!(names, first(target.args))
    end
    return names
end

function bind_parameters!(names, head)
    head isa Expr && head.head in (:call, :where) && foreach(part -> bind!(names, part), head.args[2:end])
    is_signature(head) || return bind!(names, head)
    return head.head === :call ? names : bind_parameters!(names, first(head.args))
end

"The names in a statement, in any of its scopes."
struct Mentions
    used::Set{Symbol}
    bound::Set{Symbol}
    globals::Set{Symbol}
end

function scan!(found::Mentions, code)
    code isa Symbol && push!(found.used, code)
    code isa Expr || return found
    if is_method(code) || code.head === :->
        bind_parameters!(found.bound, first(code.args))
    elseif code.head === :global
        foreach(part -> bind!(found.globals, part), code.args)
    elseif code.head in (:(=), :local)
        bind!(found.bound, first(code.args))
    elseif code.head === :struct
        _, _, fields = code.args
        bind!(found.bound, fields)
    end
    foreach(part -> scan!(found, part), code.head === :kw ? code.args[2:end] : code.args)
    return found
end

macro_arguments(call::Expr) = call.args[3:end]

imported_roots(name::Symbol) = [name]
imported_roots(code::Expr) =
    code.head in (:using, :import) ? mapreduce(imported_roots, vcat, code.args) : imported_roots(first(code.args))

"A statement's `role`, and the `names` that it defines or imports."
function role_of(code)
    code isa Expr || return (role = "other", names = [])
    head, parts = code.head, code.args
    if head === :macrocall && occursin(WRAPPING_MACROS, string(first(parts)))
        return role_of(last(parts))
    elseif is_macro(code, "@enum")
        return (role = "definition", names = bind!(Symbol[], Expr(:tuple, macro_arguments(code)...)))
    elseif head in (:using, :import)
        is_relative = occursin(r"[ ,]\.", string(code))
        return (role = is_relative ? "other" : "import", names = imported_roots(code))
    elseif head === :macro
        return (role = "definition", names = [Symbol("@", head_name(first(parts)))])
    elseif head === :const
        return (role = "constant", names = bind!(Symbol[], first(parts)))
    elseif is_method(code) || head in (:struct, :abstract, :primitive)
        # A struct's first part says whether it is mutable.
        name = head_name(head === :struct ? parts[2] : first(parts))
        return (role = "definition", names = name === nothing ? [] : [name])
    end
    return (role = "other", names = head === :module ? [parts[end-1]] : [])
end

"Adds what a statement that stays may define: inside an `if`, say, or through a macro of some package."
function defined_within!(names, code)
    code isa Expr || return names
    role, own = role_of(code)
    role == "import" || union!(names, own)
    role in ("definition", "constant") || foreach(part -> defined_within!(names, part), code.args)
    code.head === :macrocall && foreach(part -> part isa Symbol && push!(names, part), macro_arguments(code))
    return names
end

function describe_statement(text::String)
    code = Meta.parse(text; raise = false, depwarn = false)
    role, names = role_of(code)
    found = scan!(Mentions(Set(), Set(), Set()), code)
    if role == "other"
        # What a loop binds is its own.
        names = defined_within!(Meta.isexpr(code, :for) ? copy(found.globals) : union(found.bound, found.globals), code)
    end
    uses = union(setdiff(found.used, found.bound), found.globals)
    return Record("role" => role, "names" => Any[string(name) for name in names], "uses" => collect(uses))
end

roles(statements::Vector{String}) = Record("roles" => Any[describe_statement(text) for text in statements])
