# Reduces a method's lowered code to a list that can be compared with another's.

const PRINTS = IdDict{Method,Vector{Any}}()

"What a method's lowered code does, with its closures', but without the names that Julia made up for it."
function print_of(method::Method)
    haskey(PRINTS, method) && return PRINTS[method]
    # Stored first, since a closure may name itself.
    tokens = PRINTS[method] = Any[]
    code = Views.lowered_code(method)
    found = Any[]
    code === nothing || foreach(statement -> add_tokens!(found, statement, code), code.code)
    return append!(tokens, found)
end

"A step of the code that is no name or value."
struct Structure
    kind::Any
end

struct Local
    name::Symbol
end

"Before 1.12, Julia shortens `Module.name` to the name itself, but only if it knows the module by then."
function is_name_in_module(part)
    isexpr(part, :call, 3) && part.args[1] isa GlobalRef && part.args[1].name === :getproperty || return false
    holder = part.args[2]
    holder isa GlobalRef && is_settled(holder.mod, holder.name) && (holder = value_of(holder.mod, holder.name))
    return holder isa Module
end

function add_tokens!(tokens::Vector{Any}, part, code)
    if is_name_in_module(part)
        add_tokens!(tokens, part.args[3], code)
    elseif part isa Expr
        is_field_type = part.head === :call && part.args[1] isa GlobalRef && part.args[1].name === :fieldtype
        push!(tokens, Structure(part.head))
        is_field_type && part.args[end] isa Int && return push!(tokens, Structure(part.args[end]))
        # Older Julia writes these jumps as expressions, whose last part is where they lead.
        if part.head in (:gotoifnot, :enter)
            foreach(inner -> add_tokens!(tokens, inner, code), part.args[1:end - 1])
            return push!(tokens, Structure(part.args[end]))
        end
        part.head in (:meta, :static_parameter) || foreach(inner -> add_tokens!(tokens, inner, code), part.args)
    elseif part isa GlobalRef
        is_made_up = startswith(String(part.name), "#") && is_defined(part.mod, part.name)
        add_tokens!(tokens, is_made_up ? value_of(part.mod, part.name) : part.name, code)
    elseif part isa Core.SlotNumber
        is_hidden(code.slotnames[part.id]) || push!(tokens, Local(code.slotnames[part.id]))
    elseif part isa QuoteNode
        add_tokens!(tokens, part.value, code)
    elseif part isa Symbol
        # Each expansion of a logging macro makes up another id.
        is_hidden(part) || occursin(r"_[\da-f]{8}$", String(part)) || push!(tokens, part)
    elseif part isa Union{Function,DataType,UnionAll} && startswith(type_name(part), part isa Function ? "##" : "#")
        type = part isa Function ? typeof(part) : part
        for method in methods_for(Tuple{type,Vararg{Any}})
            append!(add_argument_types!(tokens, method), print_of(method))
        end
    elseif part isa Core.GotoNode
        push!(tokens, Structure(part.label))
    elseif nameof(typeof(part)) in (:ReturnNode, :GotoIfNot)
        push!(tokens, Structure(nfields(part) == 2 ? part.dest : :return))
        isdefined(part, 1) && add_tokens!(tokens, getfield(part, 1), code)
    elseif part isa Regex
        push!(tokens, part.pattern, part.compile_options)
    elseif part isa Union{Number,String,Char,Nothing,Type,VersionNumber}
        push!(tokens, part)
    end
    return tokens
end

"The types of keywords, and of a closure's arguments, are in no code."
function add_argument_types!(tokens::Vector{Any}, method::Method)
    for type in Base.unwrap_unionall(method.sig).parameters[2:end]
        text = string(type isa DataType && type.name === Base.unwrap_unionall(Twin).name ? type.parameters[2] : type)
        occursin('#', text) || push!(tokens, text)
    end
    return tokens
end

function type_name(part)
    type = Base.unwrap_unionall(part isa Function ? typeof(part) : part)
    return type isa DataType ? String(type.name.name) : ""
end

is_same_token(a, b) = a === b || typeof(a) === typeof(b) && isequal(a, b)

function is_same_print(a::Vector{Any}, b::Vector{Any}, owner)
    if owner !== nothing
        # `new` is spelled out here in other steps than Julia's own.
        is_users(token) = !(token isa Structure || token isa Type || token in (owner, :convert, :isa, :apply_type, :Core))
        a, b = (sort!(filter(is_users, print); by = repr) for print in (a, b))
    end
    return length(a) == length(b) && all(index -> is_same_token(a[index], b[index]), 1:length(a))
end
