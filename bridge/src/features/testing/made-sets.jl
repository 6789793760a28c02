# Finds where a set belongs when its own `@testset` is in a macro's definition, or in a runner.

narrowed(test, candidates::Vector{Made}) = any(test, candidates) ? filter(test, candidates) : candidates

unescaped(code) = Meta.isexpr(code, :escape) ? unescaped(code.args[1]) : code

# The first line of `code` that lies in a call of a wrapping macro.
function first_wrapped_line(code)
    if code isa LineNumberNode
        file = canonical(string(something(code.file, "")))
        return any(made -> holds(made, (file, code.line)), PLAN.by_macro) ? (file, code.line) : nothing
    end
    for part in (code isa Expr ? code.args : ())
        found = first_wrapped_line(part)
        found === nothing || return found
    end
    return nothing
end

holds(made::Made, (file, line)::Place) = made.place[1] == file && made.place[2] <= line <= made.last_line

# The call of a macro such as `@safetestset` that this set comes from, known by its name and its body's lines.
function wrapping_call(heading, body)
    names = filter(part -> part isa String, map(unescaped, heading))
    inner = first_wrapped_line(body)
    around = filter(made -> inner !== nothing && holds(made, inner), PLAN.by_macro)
    candidates = narrowed(made -> made.name in names, isempty(around) ? filter(made -> made.name in names, PLAN.by_macro) : around)
    candidates = narrowed(made -> made.place[1] == canonical(running_file()), candidates)
    # A body's first line may itself begin another set.
    candidates = narrowed(made -> made.place != inner, candidates)
    isempty(around) || return last(candidates).place
    # Namesakes with no lines of their own, such as `@safetestset "a" include(…)`, are met in their order.
    candidates = narrowed(made -> !(made.place in MET), candidates)
    isempty(candidates) && return nothing
    push!(MET, candidates[1].place)
    return candidates[1].place
end
const MET = Set{Place}()

# The function named `test_…` that a runner has made this set for.
function tested_function(set::Reporting)
    candidates = filter(made -> made.name == set.inner.description, PLAN.by_function)
    outer = set.outer
    # Namesakes in several files: the runner either includes each in turn, or names a set after it.
    while outer !== nothing
        description = outer.inner.description
        candidates = narrowed(made -> occursin(basename(made.place[1]), description), candidates)
        outer = outer.outer
    end
    candidates = narrowed(made -> made.place[1] == canonical(running_file()), candidates)
    return isempty(candidates) ? nothing : candidates[1].place
end
