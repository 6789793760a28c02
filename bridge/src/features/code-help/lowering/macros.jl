# Takes every macro call out of parsed code. Lowering would expand them, and that runs code: the
# macro's own, what `@static` or `@enum` evaluate, and even a macro's name, as in `f().@m`.

# What stands for removed code has this in its name.
const STAND_IN = "#removed#"

# Julia's own macros that leave the code of their last argument as it is, as far as lowering goes.
const WRAPPERS = Set{Symbol}(Symbol('@', name) for name in split(
    "assume_effects boundscheck constprop elapsed fastmath generated inbounds inline noinline nospecializeinfer " *
    "preserve propagate_inbounds pure show simd threads time timed timev views",
))
# These put it in a scope of its own.
const SCOPES = (Symbol("@testset"), Symbol("@sync"), Symbol("@lock"))
const JULIA_MODULES = (:Base, :Core, :GC, :Test, :Threads)

mutable struct Removal
    # The macros that the file defines or imports, which are not Julia's whatever their names.
    own::Set{Symbol}
    stand_ins::Int
    has_macros::Bool
    # The statement at hand means nothing without a macro that was removed.
    is_in_doubt::Bool
end

Removal(own::Set{Symbol}) = Removal(own, 0, false, false)

stand_in(removal::Removal) = Symbol(STAND_IN, removal.stand_ins += 1)

"Of a part of `using` or `import`, such as `Base.Threads: @threads`."
is_from_julia(part::Expr) = part.head === :. ? part.args[1] in JULIA_MODULES : part.args[1] isa Expr && is_from_julia(part.args[1])

function add_own_macros!(own::Set{Symbol}, code, is_imported::Bool = false)
    code isa Symbol && is_imported && push!(own, code)
    code isa Expr && !(is_imported && is_from_julia(code)) || return own
    if code.head === :macro
        name = code.args[1]
        while name isa Expr && !isempty(name.args)
            name = name.args[1]
        end
        name isa Symbol && push!(own, Symbol('@', name))
    end
    for part in code.args
        add_own_macros!(own, part, is_imported || code.head === :using || code.head === :import)
    end
    return own
end

function is_julia_module(path)
    path isa QuoteNode && return is_julia_module(path.value)
    Meta.isexpr(path, :., 2) && return is_julia_module(path.args[1]) && is_julia_module(path.args[2])
    return path isa Symbol && path in JULIA_MODULES
end

"The name of the macro that `code` calls, if that may be Julia's own."
function julia_macro(code, own::Set{Symbol})
    Meta.isexpr(code, :macrocall) || return nothing
    name = code.args[1]
    name isa GlobalRef && return name.name
    name isa Symbol && return name in own ? nothing : name
    is_qualified = Meta.isexpr(name, :., 2) && is_julia_module(name.args[1]) && name.args[2] isa QuoteNode
    return is_qualified ? name.args[2].value : nothing
end

# A docstring may also stand above a bare signature, which is no code.
const DEFINITIONS = (:function, :macro, :struct, :abstract, :primitive, :const, :(=), :module, :macrocall)

documented(call::Expr) =
    length(call.args) == 4 && call.args[4] isa Expr && call.args[4].head in DEFINITIONS ? call.args[4] : nothing

in_scope(code) = Expr(:let, Expr(:block), Expr(:block, code))

# `@test` passes these on in a way of its own.
is_rebuilt_call(code) =
    Meta.isexpr(code, :call) && any(part -> part isa Expr && part.head in (:kw, :parameters, :...), code.args)

"The code that a macro call is known to come down to, or else `nothing`."
function kept_code(call::Expr, own::Set{Symbol}, is_form::Bool)
    name = julia_macro(call, own)
    name isa Symbol && length(call.args) > 2 || return nothing
    code = call.args[end]
    name === Symbol("@doc") && return documented(call)
    name in WRAPPERS && return code
    name in SCOPES && return in_scope(code)
    name === Symbol("@assert") && return call.args[3]
    name === Symbol("@test") && return is_rebuilt_call(call.args[3]) ? nothing : in_scope(call.args[3])
    name === Symbol("@nospecialize") && is_form || return nothing
    return Meta.isexpr(code, :(=)) ? Expr(:kw, code.args...) : code
end

const BINDERS = (:function, :macro, :->, :let, :for, :kw)
const DECLARATIONS = (:const, :global, :local, :parameters, :abstract, :primitive, :struct)

is_assignment(head::Symbol) = endswith(String(head), '=')

"""
Whether lowering reads the form of a part of `code`, as of a signature or the left of `=`.
Elsewhere it only wants a value, and any name can stand for a macro.
"""
function has_form(code::Expr, index::Int, is_form::Bool)
    head = code.head
    head === :call && return index > 1 && (is_form || code.args[1] === :ccall)
    head === :(::) && return is_form && index < length(code.args)
    (head in BINDERS || is_assignment(head)) && return index == 1
    head === :curly && code.args[1] === :new && return true
    # It may be a named tuple.
    head === :tuple && any(part -> Meta.isexpr(part, :(=)), code.args) && return true
    return is_form || head in DECLARATIONS
end

function without_call(call::Expr, removal::Removal, is_form::Bool)
    removal.has_macros = true
    kept = kept_code(call, removal.own, is_form)
    # A macro may lift a module to the top level.
    if kept === nothing || Meta.isexpr(kept, :module)
        removal.is_in_doubt |= is_form
        return stand_in(removal)
    end
    code = without_macros(kept, removal, is_form)
    # Without the block, the assignment in `(a, @inbounds b[1] = 2)` would name a field.
    return is_form || Meta.isexpr(code, :...) ? code : Expr(:block, code)
end

"A copy of `code` with no macro call in it. A statement that one leaves in doubt is taken out whole."
function without_macros(code, removal::Removal, is_form::Bool = false)
    code isa Expr || return code
    code.head === :macrocall && return without_call(code, removal, is_form)
    # The macro gets the `do` block too.
    is_macro_do = code.head === :do && Meta.isexpr(code.args[1], :macrocall)
    is_macro_do && return without_call(Expr(:macrocall, nothing), removal, is_form)
    # What is interpolated into a quotation is expanded.
    code.head === :quote && code.args[1] isa Expr && return QuoteNode(stand_in(removal))
    copied = Expr(code.head)
    for index in 1:length(code.args)
        part = code.args[index]
        if code.head === :block && !is_form
            push!(copied.args, plain_statement(part, removal))
        else
            push!(copied.args, without_macros(part, removal, has_form(code, index, is_form)))
        end
    end
    return copied
end

function plain_statement(code, removal::Removal)
    was_in_doubt = removal.is_in_doubt
    removal.is_in_doubt = false
    plain = without_macros(code, removal)
    removal.is_in_doubt && (plain = stand_in(removal))
    removal.is_in_doubt = was_in_doubt
    return plain
end
