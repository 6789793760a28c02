# Finds where a set belongs when its own `@testset` is in a macro's definition, or in a runner.

"The calls with no lines of their own that have been matched to a set."
const MET = Set{Place}()

"Those that pass `test`, unless none does."
narrowed(test, candidates::Vector{Made}) = any(test, candidates) ? filter(test, candidates) : candidates

unescaped(code) = Meta.isexpr(code, :escape) ? unescaped(only(code.args)) : code

holds(made::Made, place::Place) = made.place.file == place.file && made.place.line <= place.line <= made.last_line

is_in_running_file(made::Made) = made.place.file == canonical(running_file())

"The first line of `code` that lies in a call of a wrapping macro."
function first_wrapped_line(code)
    if code isa LineNumberNode
        place = canonical(Place(code))
        return any(made -> holds(made, place), BY_MACRO) ? place : nothing
    end
    for part in (code isa Expr ? code.args : ())
        found = first_wrapped_line(part)
        found === nothing || return found
    end
    return nothing
end

"The call of a macro such as `@safetestset` that this set comes from, known by its name and its body's lines."
function wrapping_call(heading, body)
    names = filter(part -> part isa String, map(unescaped, heading))
    is_named(made) = made.name in names
    inner = first_wrapped_line(body)
    around = filter(made -> inner !== nothing && holds(made, inner), BY_MACRO)
    candidates = isempty(around) ? filter(is_named, BY_MACRO) : narrowed(is_named, around)
    candidates = narrowed(is_in_running_file, candidates)
    # A body's first line may itself begin another set.
    candidates = narrowed(made -> made.place != inner, candidates)
    isempty(around) || return last(candidates).place
    # Namesakes with no lines of their own, such as `@safetestset "a" include(…)`, are met in their order.
    candidates = narrowed(made -> !(made.place in MET), candidates)
    isempty(candidates) && return nothing
    place = first(candidates).place
    push!(MET, place)
    return place
end

"The function named `test_…` that a runner has made this set for."
function tested_function(set::Reporting)
    candidates = filter(made -> made.name == set.inner.description, BY_FUNCTION)
    outer = set.outer
    # Namesakes in several files: the runner either includes each in turn, or names a set after it.
    while outer !== nothing
        description = outer.inner.description
        candidates = narrowed(made -> occursin(basename(made.place.file), description), candidates)
        outer = outer.outer
    end
    candidates = narrowed(is_in_running_file, candidates)
    return isempty(candidates) ? nothing : first(candidates).place
end
