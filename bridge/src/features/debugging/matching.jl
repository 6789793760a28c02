# Proves that a definition in a file is the one that Julia is running. Defining it again would otherwise change the program.

"The definition's text cannot be used, and why."
struct Mismatch <: Exception
    reason::String
end

const OUTDATED = Mismatch("Julia does not have the function as it stands here. Run its definition.")

struct Match
    parent::Module
    file::Symbol
    # From the lines of the source to those that Julia has for the method.
    shift::Int
    # With its macros expanded. Evaluating it gives the methods as they were.
    plain::Expr
    # It has several where it has optional arguments.
    signatures::Vector{Any}
    prints::Vector{Vector{Any}}
end

"For each method with probes, the one that it replaced."
const ORIGINALS = IdDict{Method,Method}()
original_of(method::Method) = get(ORIGINALS, method, method)

"A definition is tried on this type in place of its own function, and never called."
struct Twin{Number,Self} end
const TWIN_COUNT = Ref(0)

function self_type(callee)
    isexpr(callee, :(::)) && return callee.args[end]
    return isexpr(callee, :curly) ? Expr(:curly, Type, callee) : Expr(:call, Core.Typeof, callee)
end

function define_twin(parent::Module, plain::Expr)
    number = TWIN_COUNT[] += 1
    call = call_in(plain.args[1])
    callee = call.args[1]
    type = Expr(:curly, Twin, number, self_type(callee))
    self = isexpr(callee, :(::), 2) ? Expr(:(::), callee.args[1], type) : Expr(:(::), type)
    Core.eval(parent, Expr(:function, with_call(plain.args[1], Expr(:call, self, call.args[2:end]...)), plain.args[2]))
    return methods_for(Tuple{Twin{number},Vararg{Any}})
end

const PRINTS = IdDict{Method,Vector{Any}}()

"What a method's lowered code does, with its closures', but without the names that Julia made up for it."
function print_of(method::Method)
    haskey(PRINTS, method) && return PRINTS[method]
    # Stored first, since a closure may name itself.
    tokens = PRINTS[method] = Any[]
    code = lowered(method)
    found = Any[]
    code === nothing || foreach(statement -> add_tokens!(found, statement, code), code.code)
    return append!(tokens, found)
end

"A step of the code that is no name or value."
struct Structure
    kind::Any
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
        part.head in (:meta, :static_parameter) || foreach(inner -> add_tokens!(tokens, inner, code), part.args)
    elseif part isa GlobalRef
        is_made_up = startswith(String(part.name), "#") && is_defined(part.mod, part.name)
        add_tokens!(tokens, is_made_up ? value_of(part.mod, part.name) : part.name, code)
    elseif part isa Core.SlotNumber
        add_tokens!(tokens, code.slotnames[part.id], code)
    elseif part isa QuoteNode
        add_tokens!(tokens, part.value, code)
    elseif part isa Symbol
        # Each expansion of a logging macro makes up another id.
        is_hidden(part) || occursin(r"_[\da-f]{8}$", String(part)) || push!(tokens, part)
    elseif part isa Union{Function,DataType,UnionAll} && startswith(type_name(part), part isa Function ? "##" : "#")
        type = part isa Function ? typeof(part) : part
        foreach(method -> append!(tokens, print_of(method)), methods_for(Tuple{type,Vararg{Any}}))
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

"Outside its struct, an inner constructor has no `new`."
function without_new(code, owner::Symbol)
    code isa Expr || return code
    parts = Any[without_new(part, owner) for part in code.args]
    is_new = code.head === :call && (parts[1] === :new || isexpr(parts[1], :curly) && parts[1].args[1] === :new)
    is_new || return Expr(code.head, parts...)
    any(part -> isexpr(part, :...), parts) && throw(Mismatch("The debugger cannot follow `new` with `...` in it."))
    type = parts[1] === :new ? owner : Expr(:curly, owner, parts[1].args[2:end]...)
    field(index) = Expr(:call, GlobalRef(Base, :convert), Expr(:call, GlobalRef(Core, :fieldtype), type, index), parts[index + 1])
    return Expr(:new, type, Any[field(index) for index in 1:length(parts) - 1]...)
end

function expanded(definition::Definition, parent::Module, file::Symbol, shift::Int)
    code = macroexpand(parent, placed(definition.code, file, shift))
    while isexpr(code, :block) && count(part -> !(part isa LineNumberNode), code.args) == 1
        code = code.args[end]
    end
    if !is_named_function(code)
        throw(Mismatch("The macro $(name_of(definition.code.args[1])) makes this function, and its code cannot be stepped."))
    end
    holds(part -> isexpr(part, :generated), code) && throw(Mismatch("A generated function cannot be stepped."))
    return definition.owner === nothing ? code : without_new(code, definition.owner)
end

function match_in(definition::Definition, parent::Module, file::Symbol, shift::Int = 0)
    plain = expanded(definition, parent, file, shift)
    twins = define_twin(parent, plain)
    signatures = Any[with_self(type -> type.parameters[2], twin.sig) for twin in twins]
    live = method_with(signatures[1])
    (live === nothing || live.module !== parent) && throw(OUTDATED)
    if shift == 0 && (live.line != twins[1].line || live.file !== file)
        live.line == twins[1].line || return match_in(definition, parent, live.file, Int(live.line - twins[1].line))
        return match_in(definition, parent, live.file)
    end
    return Match(parent, file, shift, plain, signatures, Vector{Any}[print_of(twin) for twin in twins])
end

live_methods(match::Match) = Any[method_with(signature) for signature in match.signatures]

function is_current(match::Match, definition::Definition)
    header = first_line(match.plain.args[2])
    return all(zip(live_methods(match), match.prints)) do (method, print)
        method !== nothing && method.module === match.parent && method.file === match.file &&
            (method.line == header || header == 0) && is_same_print(print_of(original_of(method)), print, definition.owner)
    end
end

"The match for a definition, which `near` is a method of the same module and file. Throws a Mismatch."
function verified_match(definition::Definition, near::Method)
    known = definition.match
    known isa Match && known.parent === near.module && is_current(known, definition) && return known
    match = try
        match_in(definition, near.module, near.file)
    catch problem
        problem isa Union{Mismatch,InterruptException} && rethrow()
        throw(OUTDATED)
    end
    is_current(match, definition) || throw(OUTDATED)
    return definition.match = match
end

function add_modules!(modules::Vector{Module}, parent::Module)
    push!(modules, parent)
    for name in Base.invokelatest(Views.all_names, parent)
        (Base.isdeprecated(parent, name) || !is_defined(parent, name)) && continue
        child = value_of(parent, name)
        child isa Module && child !== parent && parentmodule(child) === parent && !(child in modules) && add_modules!(modules, child)
    end
    return modules
end

"Main and the packages whose folders `is_wanted`, with the modules within them."
function modules_from(is_wanted)
    modules = add_modules!(Module[], Main)
    for root in Bridge.loaded_root_modules()
        entry = root === Base ? joinpath(BASE_FOLDER[], "base", "Base.jl") : root in (Main, Core) ? nothing : Bridge.loaded_source(root)
        entry === nothing && continue
        is_wanted(joinpath(real_folder(dirname(dirname(file_on_disk(Symbol(entry))))), "")) && add_modules!(modules, root)
    end
    return modules
end

"A method of the definition's function from each module that has run this file."
function methods_near(definition::Definition, path::String)
    signature, found = definition.bare.args[1], Method[]
    self = self_type(callee_of(definition))
    wanted = Expr(:curly, Tuple, self, Vararg{Any})
    while isexpr(signature, :where)
        wanted, signature = Expr(:where, wanted, signature.args[2:end]...), signature.args[1]
    end
    names = setdiff(symbols_in(self), type_parameters(definition.bare.args[1]))
    for parent in modules_from(folder -> startswith(path, folder))
        all(name -> is_settled(parent, name), names) || continue
        candidates = try
            methods_for(Core.eval(parent, wanted))
        catch problem
            problem isa InterruptException && rethrow()
            continue
        end
        index = findfirst(method -> method.module === parent && real_path(method.file) == path, candidates)
        index === nothing || push!(found, candidates[index])
    end
    return found
end

"The source, the definition and the match of a method that Julia has. Throws a Mismatch."
function definition_of(method::Method)
    source = source_of(method)
    isempty(source.text) && throw(Mismatch("Its source is not in a file."))
    distance(definition) = abs(first_line(definition.bare.args[2]) - method.line)
    is_named(definition) = name_of(definition) === method.name || distance(definition) == 0
    refusal = Mismatch("A macro or `eval` made it, or its file has changed.")
    for definition in sort!(filter(is_named, source.definitions); by = distance)
        try
            match = verified_match(definition, method)
            method.sig in match.signatures && return source, definition, match
        catch problem
            problem isa Mismatch || rethrow()
            distance(definition) == 0 && (refusal = problem)
        end
    end
    throw(refusal)
end
