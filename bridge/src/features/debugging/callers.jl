# Finds the user's methods that may be on the stack at a stop. They get probes too, so that their locals are known.

"The names of the functions that may lead to a breakpoint."
const CALLEES = Set{Symbol}()
"Those that lead to one only with a value of the user's own, such as `+`. Code on plain numbers pays nothing for them."
const WEAK_CALLEES = Set{Symbol}()
"Where top-level code has handed on one of `CALLEES`: a function's name, and the argument's number or keyword."
const HANDED_ON = Set{Pair{Symbol,Any}}()

"The functions that syntax stands for."
const SPELLED = Dict(:ref => :getindex, :. => :getproperty, :+= => :+, :-= => :-, :*= => :*, :/= => :/)

function name_used(part)
    part isa Expr || return name_of(part)
    return part.head === :(=) && isexpr(part.args[1], :ref) ? :setindex! : get(SPELLED, part.head, Symbol(""))
end

names_any(code, names::Set{Symbol}) = !isempty(names) && holds(part -> name_used(part) in names, code)

function may_reach_breakpoint(unit::Unit, callees::Set{Symbol}, code)
    has_breakpoint(part) =
        part isa LineNumberNode && part.file === unit.file && !isempty(breakpoints_at(unit.real_path, part.line - unit.shift))
    return names_any(code, callees) || holds(has_breakpoint, code)
end

"Whether `value` is a function that may, as a name or written out."
leads_to_breakpoint(unit::Unit, callees::Set{Symbol}, value) =
    is_function(value) ? may_reach_breakpoint(unit, callees, value) : !isexpr(value, :(::)) && name_of(value) in callees

"Without the names that the method's own variables hide."
callees_in(match::Match) = setdiff(CALLEES, assigned_in(match.plain.args[2]), add_arguments!(Symbol[], match.plain.args[1]))

is_users_type(type) = type isa DataType && !(Base.moduleroot(type.name.module) in (Base, Core))

"Notes that the method of this signature holds a breakpoint."
function add_callee!(name::Symbol, signature)
    arguments = Any[Base.unwrap_unionall(type) for type in Base.unwrap_unionall(signature).parameters]
    self = popfirst!(arguments)
    own_types = filter(is_users_type, arguments)
    is_weak = self isa DataType && self <: Function && !is_users_type(self) && !isempty(own_types)
    push!(is_weak ? WEAK_CALLEES : CALLEES, name)
    is_weak && foreach(type -> push!(CALLEES, type.name.name), own_types)
    return nothing
end

"The functions that a file gives methods by a qualified name, such as `Base.show`."
function extended_in(source::Source, parent::Module)
    found = Any[]
    for callee in unique(Any[callee_of(definition) for definition in source.definitions])
        isexpr(callee, :., 2) && callee.args[1] isa Symbol && is_settled(parent, callee.args[1]) || continue
        holder = value_of(parent, callee.args[1])
        holder isa Module && is_defined(holder, name_of(callee)) && push!(found, value_of(holder, name_of(callee)))
    end
    return found
end

function add_methods!(found::Vector{Method}, value, parent::Module)
    value isa Union{Function,DataType,UnionAll} && !(value isa Core.Builtin) || return found
    for self in (value isa Type ? Any[Type{<:value}, value] : Any[typeof(value)])
        self in (Any, Function) && continue
        for method in methods_for(Tuple{self,Vararg{Any}})
            method.module === parent && is_users_path(real_path(method.file)) && push!(found, method)
        end
    end
    return found
end

function users_methods()
    found = Method[]
    for parent in modules_from(is_users_path)
        own = Method[]
        for name in Base.invokelatest(names_with_imported, parent)
            (is_hidden(name) || name in (:eval, :include)) && continue
            Base.isdeprecated(parent, name) || is_settled(parent, name) && add_methods!(own, value_of(parent, name), parent)
        end
        for method in unique(method -> method.file, own), value in extended_in(source_of(method), parent)
            add_methods!(own, value, parent)
        end
        append!(found, own)
    end
    return unique!(found)
end

"Each is defined and compiled again, and a helper deep in a large package has hundreds."
const MOST_CALLERS = 150

"Moves to `found` the methods that name one of `names`, or one that does, the nearest first. Their names join those."
function take_callers!(found::Vector{Method}, rest::Vector{Method}, names::Set{Symbol})
    names_callee(method) = any(token -> token isa Symbol && token in names, print_of(original_of(method)))
    while !isempty(names)
        nearest = filter(names_callee, rest)
        resize!(nearest, min(length(nearest), MOST_CALLERS - length(found)))
        isempty(nearest) && break
        append!(found, nearest)
        setdiff!(rest, nearest)
        foreach(method -> names === CALLEES ? add_callee!(method.name, method.sig) : push!(names, method.name), nearest)
    end
    return found
end

"The packages of these methods and of their functions, those that depend on them, and Main."
function roots_that_may_call(signatures::Vector{Any}, parents::Vector{Module}, candidates::Vector{Module})
    selves = Any[Base.unwrap_unionall(Base.unwrap_unionall(signature).parameters[1]) for signature in signatures]
    homes = Module[Main; parents; [self.name.module for self in selves if is_users_type(self)]]
    roots = Set{Module}(map(Base.moduleroot, homes))
    depends(root) = !(root in roots) && any(other -> other !== Main && has_dependency(root, other), roots)
    while (index = findfirst(depends, candidates)) !== nothing
        push!(roots, candidates[index])
    end
    return roots
end

function callers_among(methods::Vector{Method}, matches::Vector{Match})
    STOPS_ON_ERRORS[] && return methods
    root_of(method) = Base.moduleroot(method.module)
    signatures, parents = Any[match.signatures[end] for match in matches], Module[match.parent for match in matches]
    roots = roots_that_may_call(signatures, parents, unique(Module[root_of(method) for method in methods]))
    rest = filter(method -> root_of(method) in roots, methods)
    return take_callers!(take_callers!(Method[], rest, CALLEES), rest, WEAK_CALLEES)
end

"A call's arguments, or a signature's, each with its number or its keyword."
function numbered_arguments(call::Expr; is_signature::Bool = false)
    found, count = Pair{Any,Any}[], 0
    keyword(part) = isexpr(part, :kw) ? part.args[1] : part
    for part in call.args[2:end]
        if isexpr(part, :parameters)
            for each in part.args
                names = add_bound!(Symbol[], keyword(each))
                isempty(names) || push!(found, names[1] => is_signature || !isexpr(each, :kw) ? names[1] : each.args[2])
            end
        elseif isexpr(part, :kw) && !is_signature
            push!(found, part.args[1] => part.args[2])
        else
            push!(found, (count += 1) => part)
        end
    end
    return found
end

"Adds the places where `code` hands on a function that may lead to a breakpoint. `callees` gains its local ones."
function add_handed_on!(places, unit::Unit, callees::Set{Symbol}, code)
    code isa Expr || return places
    leads(value) = leads_to_breakpoint(unit, callees, value)
    is_named_function(code) && leads(code) && push!(callees, name_of(call_in(code.args[1]).args[1]))
    isexpr(code, :(=), 2) && code.args[1] isa Symbol && leads(code.args[2]) && push!(callees, code.args[1])
    call = isexpr(code, :do) && isexpr(code.args[1], :call) ? without_do(code) : code
    for (place, value) in (call.head === :call ? numbered_arguments(call) : Pair{Any,Any}[])
        leads(value) && push!(places, name_of(call.args[1]) => place)
    end
    foreach(part -> add_handed_on!(places, unit, callees, part), code.args)
    return places
end

"A method that is to have probes."
struct Wanted
    source::Source
    definition::Definition
    # Its arguments that are functions which may lead to a breakpoint.
    given::Set{Symbol}
end

want!(wanted::IdDict{Match,Wanted}, source::Source, definition::Definition, match::Match) =
    get!(() -> Wanted(source, definition, Set{Symbol}()), wanted, match)

"Adds the methods that are given a function which may lead to a breakpoint, as `solve` is in `solve(model, 10)`."
function add_receivers!(wanted::IdDict{Match,Wanted}, methods::Vector{Method})
    pending, seen = collect(HANDED_ON), Set{Any}()
    for (match, each) in wanted
        add_handed_on!(pending, unit_of(each.source, each.definition, match), callees_in(match), match.plain.args[2])
    end
    while !isempty(pending)
        name, place = pop!(pending)
        (name => place) in seen && continue
        push!(seen, name => place)
        for method in filter(method -> method.name === name, methods)
            catching_mismatch() do
                source, definition, match = definition_of(method)
                arguments = Dict(numbered_arguments(call_in(match.plain.args[1]); is_signature = true))
                given = Set{Symbol}(add_bound!(Symbol[], get(arguments, place, nothing)))
                union!(want!(wanted, source, definition, match).given, given)
                add_handed_on!(pending, unit_of(source, definition, match), given, match.plain.args[2])
            end
        end
    end
    return wanted
end
