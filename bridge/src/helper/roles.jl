# Says what each top-level statement of a script does, for making a package of it. Nothing is run.

is_call(head) = Meta.isexpr(head, :call) || (Meta.isexpr(head, :where) || Meta.isexpr(head, :(::), 2)) && is_call(head.args[1])
is_method(code) = Meta.isexpr(code, :function) || Meta.isexpr(code, :macro) || Meta.isexpr(code, :(=)) && is_call(code.args[1])

# The name in `f(x)::T where T` or `P{T} <: Q`. A method of another module's function has none.
head_name(head) = head isa Symbol ? head : head isa Expr && head.head in (:call, :where, :(::), :curly, :<:) && !Meta.isexpr(head, :(::), 1) ? head_name(head.args[1]) : nothing

function bind!(names, target)
    target isa Symbol && return push!(names, target)
    target isa Expr || return names
    target.head in (:tuple, :parameters, :block) && foreach(part -> bind!(names, part), target.args)
    (target.head in (:kw, :(=), :..., :<:) || Meta.isexpr(target, :(::), 2)) && bind!(names, target.args[1])
    return names
end

function bind_parameters!(names, head)
    head isa Expr && head.head in (:call, :where) && foreach(part -> bind!(names, part), head.args[2:end])
    is_call(head) ? head.head === :call || bind_parameters!(names, head.args[1]) : bind!(names, head)
end

function scan!(used, bound, globals, code)
    code isa Symbol && push!(used, code)
    code isa Expr || return nothing
    if is_method(code) || code.head === :->
        bind_parameters!(bound, code.args[1])
    elseif code.head === :global
        foreach(part -> bind!(globals, part), code.args)
    elseif code.head in (:(=), :local)
        bind!(bound, code.args[1])
    elseif code.head === :struct
        bind!(bound, code.args[3])
    end
    foreach(part -> scan!(used, bound, globals, part), code.head === :kw ? code.args[2:end] : code.args)
end

const WRAPPING_MACROS = r"@(doc|inline|noinline|kwdef|generated|propagate_inbounds)\b"

function role_of(code)
    code isa Expr || return ("other", [])
    if code.head === :macrocall
        occursin(WRAPPING_MACROS, string(code.args[1])) && return role_of(code.args[end])
        code.args[1] === Symbol("@enum") && return ("definition", bind!(Symbol[], Expr(:tuple, code.args[3:end]...)))
    end
    code.head in (:using, :import) && return (occursin(r"[ ,]\.", string(code)) ? "other" : "import", imported_roots(code))
    code.head === :macro && return ("definition", [Symbol("@", head_name(code.args[1]))])
    code.head === :const && return ("constant", bind!(Symbol[], code.args[1]))
    is_method(code) || code.head in (:struct, :abstract, :primitive) || return ("other", code.head === :module ? [code.args[end-1]] : [])
    name = head_name(code.args[code.head === :struct ? 2 : 1])
    return ("definition", name === nothing ? [] : [name])
end

# What a statement that stays may define: inside an `if`, say, or through a macro of some package.
function defined_within!(names, code)
    code isa Expr || return names
    role, own = role_of(code)
    role == "import" || union!(names, own)
    role in ("definition", "constant") || foreach(part -> defined_within!(names, part), code.args)
    code.head === :macrocall && foreach(part -> part isa Symbol && push!(names, part), code.args[3:end])
    return names
end

imported_roots(code) = code isa Symbol ? [code] : code.head in (:using, :import) ? reduce(vcat, map(imported_roots, code.args)) : imported_roots(code.args[1])

names_json(names) = "[" * join((json_string(string(name)) for name in names), ",") * "]"

function role_json(text)
    code = Meta.parse(text; raise = false, depwarn = false)
    role, names = role_of(code)
    used, bound, globals = Set{Symbol}(), Set{Symbol}(), Set{Symbol}()
    scan!(used, bound, globals, code)
    # What a loop binds is its own.
    role == "other" && (names = defined_within!(Meta.isexpr(code, :for) ? copy(globals) : union(bound, globals), code))
    uses = union(setdiff(used, bound), globals)
    return "{\"role\":\"" * role * "\",\"names\":" * names_json(names) * ",\"uses\":" * names_json(uses) * "}"
end

roles_json(statements) = "[" * join((role_json(String(text)) for text in split(statements, '\0'; keepempty = false)), ",") * "]"
