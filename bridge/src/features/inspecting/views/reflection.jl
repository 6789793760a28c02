# Answers the Inspector: a function's methods, a type's relatives and fields, and the code of a call.

need("names.jl")
need("tools.jl")

function describe_method(method::Method)
    breathe()
    signature = replace(printed(method), r"\s+(?:in \S+ at|@ \S+) .*$"s => "")
    return Record(
        "signature" => shortened(signature, 1000),
        "module" => module_path(method.module),
        "source" => source(method),
    )
end

function type_link(type)
    bare = bare_type(type)
    bare isa DataType || return Record("text" => shortened(printed(type), 300), "module" => nothing, "name" => nothing)
    return Record(
        "text" => shortened(printed(type isa UnionAll ? bare : type), 300),
        "module" => module_path(parentmodule(bare)),
        "name" => name_of(bare),
    )
end

function describe_type(type)
    bare = bare_type(type)
    if !(bare isa DataType)
        members = Any[type_link(member) for member in union_members(bare)]
        return Record("form" => "union", "supertypes" => Any[], "subtypes" => members, "fields" => Any[])
    end
    supertypes, fields, parent = Any[], Any[], bare
    while parent !== Any
        parent = supertype(parent)
        push!(supertypes, type_link(parent))
    end
    abstract = isabstracttype(bare)
    for name in (abstract || bare <: Tuple || bare <: NamedTuple && !isconcretetype(bare) ? () : fieldnames(bare))
        field = fieldtype(bare, name)
        push!(fields, Record(
            "name" => String(name),
            "type" => type_link(field),
            "abstract" => !(field isa TypeVar || field isa Union || has_open_parameters(field) || isconcretetype(field)),
        ))
    end
    subtypes = abstract ? Any[type_link(child) for child in interactive_utils().subtypes(type) if child !== Any] : Any[]
    form = if abstract
        "abstract type"
    elseif isprimitivetype(bare)
        "primitive type"
    else
        is_mutable_type(bare) ? "mutable struct" : "struct"
    end
    return Record("form" => form, "supertypes" => supertypes, "subtypes" => subtypes, "fields" => fields)
end

# The last answer of each kind. These cannot give way to the prompt, and change only when a method does.
const LAST_ANSWERS = IdDict{Any,Any}()

function unless_unchanged(work, kind::Symbol, subject)
    known = get(LAST_ANSWERS, kind, nothing)
    known !== nothing && known[1] === subject && known[2] == method_age() && return known[3]
    answer = Base.invokelatest(work)
    LAST_ANSWERS[kind] = Any[subject, method_age(), answer]
    return answer
end

function inspect(context::String, text::String)
    binding = find_name(context_named(context), text)
    (binding === nothing || value_of(binding) isa Unassigned) && throw(not_found(text))
    value = value_of(binding)
    # For any other value, its type is what there is to know.
    subject = value isa Function || value isa Type ? value : typeof(value)
    name = subject === value ? String(binding.var) : type_name(subject)
    return unless_unchanged(:inspect, subject) do
        listed = Any[describe_method(method) for method in methods(subject)]
        Record("name" => name, "methods" => listed, "type" => (subject isa Type ? describe_type(subject) : nothing))
    end
end

# The function and the argument types of recent calls, by the id that the view has for them.
const CALLS = Dict{String,Any}()

call_signature(arguments...; _...) = arguments

replace_lookup(expression) = expression isa Expr ? Expr(expression.head, map(replace_lookup, expression.args)...) :
    expression isa GlobalRef && expression.name === :code_warntype ? call_signature : expression

# Julia's own macro takes the call apart, so indexing, keywords and broadcasts mean what they mean to it.
function look_up_call(target::Module, call)
    is_assignment(code) = Meta.isexpr(code, :(=)) && (code.args[1] isa Symbol || Meta.isexpr(code.args[1], :tuple))
    while is_assignment(call) || Meta.isexpr(call, :return)
        call = call.args[end]
    end
    call isa Expr || throw(Refusal(string("`", call, "` is not a call. Put the cursor in one, or select one.")))
    lookup = Expr(:macrocall, GlobalRef(interactive_utils(), Symbol("@code_warntype")), LineNumberNode(0), call)
    signature = Core.eval(target, replace_lookup(macroexpand(target, lookup)))
    method = Base.invokelatest(which, signature...)
    id = string(time_ns())
    CALLS[id] = signature
    return Record("tool" => "which", "id" => id, "method" => Base.invokelatest(describe_method, method))
end

function look_up_block(block::Block)
    last_statement = findlast(part -> !(part isa LineNumberNode), block.statements)
    return look_up_call(block.target, block.statements[last_statement])
end

function write_code(io::IO, stage::String, signature)
    stage == "lowered" && return foreach(code -> show(io, code), code_lowered(signature...))
    tools = interactive_utils()
    (stage == "typed" ? tools.code_warntype : stage == "llvm" ? tools.code_llvm : tools.code_native)(io, signature...)
end

function code(id::String, stage::String)
    haskey(CALLS, id) || throw(Refusal("This call was looked up in another Julia. Look it up again."))
    return unless_unchanged(Symbol(stage), id) do
        buffer = IOBuffer()
        # The colours are how Julia marks unstable types.
        write_code(IOContext(buffer, :color => stage == "typed"), stage, CALLS[id])
        shortened(String(take!(buffer)), 2 * 2^20)
    end
end
