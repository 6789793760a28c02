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

"Outside its struct, an inner constructor has no `new`."
function without_new(code, owner::Symbol, callee)
    code isa Expr || return code
    parts = Any[without_new(part, owner, callee) for part in code.args]
    is_new = code.head === :call && (parts[1] === :new || isexpr(parts[1], :curly) && parts[1].args[1] === :new)
    is_new || return Expr(code.head, parts...)
    any(part -> isexpr(part, :...), parts) && throw(Mismatch("The debugger cannot follow `new` with `...` in it."))
    type = gensym()
    field_type(index) = Expr(:call, GlobalRef(Core, :fieldtype), type, index)
    field(index) = Expr(:call, GlobalRef(Base, :convert), field_type(index), parts[index + 1])
    made = Expr(:new, type, Any[field(index) for index in 1:length(parts) - 1]...)
    # A bare `new` has the parameters of its constructor.
    spelled = parts[1] === :new ? callee : parts[1]
    return Expr(:block, declared(type, isexpr(spelled, :curly) ? Expr(:curly, owner, spelled.args[2:end]...) : owner), made)
end

function expanded(definition::Definition, parent::Module, file::Symbol, shift::Int)
    code = macroexpand(parent, placed(definition.code, file, shift))
    while isexpr(code, :block) && count(part -> !(part isa LineNumberNode), code.args) == 1
        code = code.args[end]
    end
    if !is_named_function(code)
        maker = name_of(definition.code.args[1])
        throw(Mismatch("The macro $maker makes this function, and its code cannot be stepped."))
    end
    holds(part -> isexpr(part, :generated), code) && throw(Mismatch("A generated function cannot be stepped."))
    return definition.owner === nothing ? code : without_new(code, definition.owner, callee_of(definition))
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
        is_within = child isa Module && child !== parent && parentmodule(child) === parent
        is_within && !(child in modules) && add_modules!(modules, child)
    end
    return modules
end

"Main and the packages whose folders `is_wanted`, with the modules within them."
function modules_from(is_wanted)
    modules = add_modules!(Module[], Main)
    for root in Bridge.loaded_root_modules()
        root in (Main, Core) && continue
        entry = root === Base ? joinpath(BASE_FOLDER[], "base", "Base.jl") : Bridge.loaded_source(root)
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
