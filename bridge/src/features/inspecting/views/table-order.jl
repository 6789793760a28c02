# Filters and sorts a column's rows by value, with Julia's own comparisons.

need(@__DIR__, "operands.jl")
need(@__DIR__, "columns.jl")

const COMPARISONS = Dict{String,Any}("=" => ==, "!=" => !=, "<" => <, "<=" => <=, ">" => >, ">=" => >=)

# The whole text of a cell, as it is searched, copied and exported.
full_text(value) = Columns.is_absent(value) || value isa Unassigned ? "" : printed(value)

const CELL_BYTES = 200

function cell_text(value)
    value isa Float64 && return printed(value)
    value isa Symbol && return shortened_value(String(value), CELL_BYTES)
    value isa AbstractString && is_all_from_packages(typeof(value)) && return start_of(value, CELL_BYTES)
    # Categories and units come from packages, and mean little without their own text.
    own_text = !is_standard(typeof(value)) && !(value isa AbstractArray) && is_all_from_packages(typeof(value))
    return own_text ? shortened_value(printed(value), CELL_BYTES) : brief(value)
end

function can_compare(compare, a, b)
    try
        compare(a, b)
        return true
    catch problem
        pass_on_stop(problem)
        return false
    end
end

is_text(value) = value isa Union{AbstractString,Symbol,AbstractChar}
is_quantity(value) =
    value isa Number || nameof(home_of(typeof(value))) === :Dates && !(value isa home_of(typeof(value)).TimeType)
is_shown_as(value, text::String) = cell_text(value) == text || full_text(value) == text

# What the text means to cells like `sample`. A value that has no notation can be named by a cell's own text.
function operand_for(text::String, sample, column)
    type = typeof(sample)
    found = read_like(text, sample)
    sample isa Union{AbstractString,Enum,Nothing} && return found
    is_standard(type) && (found !== nothing || sample isa Number) && return found
    row = Columns.first_row(value -> typeof(value) === type && is_shown_as(value, text), column)
    return row == 0 ? found : Some{Any}(Columns.cell(column, row))
end

function comparison_for(operator::String, wanted, sample)
    compare = COMPARISONS[operator]
    # Nothing is `==` to NaN, yet that is how one asks for it.
    is_equality = operator in ("=", "!=")
    if is_equality && wanted isa AbstractFloat && isnan(wanted)
        return Columns.Comparison(operator == "=" ? isequal : !isequal, wanted)
    end
    # Without a method of its own, `==` on a mutable value asks whether it is the very same one.
    if is_equality && !isimmutable(sample) && which(==, Tuple{typeof(sample),typeof(wanted)}).sig === Tuple{typeof(==),Any,Any}
        return value -> compare(full_text(value), full_text(wanted))
    end
    return can_compare(compare, sample, wanted) ? Columns.Comparison(compare, wanted) : nothing
end

# A test for each type of cell. Those that the text means nothing to differ from it, and are neither above nor below it.
function comparisons(operator::String, text::String, is_quoted::Bool, column, samples::Vector{Any})
    operands = Any[operand_for(text, sample, column) for sample in samples]
    # Any text could be a string. Among other values it is one only in quotes, or if it can be nothing else.
    has_value = any(index -> operands[index] !== nothing && !is_text(samples[index]), 1:length(samples))
    wants_text = is_quoted ? any(is_text, samples) : !has_value
    tests, is_understood = Any[], operator in ("=", "!=") || all(Columns.is_absent, samples)
    for (sample, operand) in zip(samples, operands)
        is_meant = operand !== nothing && is_text(sample) == wants_text
        test = is_meant ? comparison_for(operator, something(operand), sample) : nothing
        is_understood |= test !== nothing
        push!(tests, test === nothing ? Columns.Always(operator == "!=") : test)
    end
    is_understood && return tests
    types = String[type_name(typeof(sample)) for sample in samples[1:min(end, 5)] if sample !== nothing]
    kinds = join(unique(types), " or ")
    throw(Refusal("“" * text * "” is no value that " * kinds * " can be above or below."))
end

# Quantities go by value, so that `9 days` does not find 19 days.
function search_for(text::String, sample)
    wanted = lowercase(text)
    sample === nothing && return Columns.Always(wanted == "nothing")
    operand = is_quantity(sample) ? read_like(text, sample) : nothing
    test = operand === nothing ? nothing : comparison_for("=", something(operand), sample)
    test === nothing || return test
    # Such a cell shows its fields, which its own text may not have.
    if !is_all_from_packages(typeof(sample))
        return value -> occursin(wanted, lowercase(full_text(value) * "\n" * cell_text(value)))
    end
    return value -> occursin(wanted, lowercase(full_text(value)))
end

function filter_rows(column, rows, operator::String, text::String, is_quoted::Bool)
    operator == "missing" && return Columns.rows_where(Columns.is_absent, column, rows)
    operator == "present" && return Columns.rows_where(!Columns.is_absent, column, rows)
    samples = Columns.samples(column)
    isempty(samples) && return Int[]
    tests = if operator == "contains"
        Any[search_for(text, sample) for sample in samples]
    else
        comparisons(operator, text, is_quoted, column, samples)
    end
    passes = if length(tests) == 1
        tests[1]
    else
        Columns.ByType(IdDict{Any,Any}(typeof(sample) => test for (sample, test) in zip(samples, tests)))
    end
    return Columns.rows_where(Columns.Present(passes), column, rows)
end

# `nothing` where some pair of the values has no order.
function sorted_by_value(column, rows, descending::Bool)
    try
        return Columns.sorted_rows(identity, column, rows, descending)
    catch problem
        pass_on_stop(problem)
        return nothing
    end
end

# Sets of types whose values compare with each other: real numbers first, and the rest by name.
function families_of(samples::Vector{Any})
    families = Vector{Any}[]
    for sample in sort(samples; by = sample -> (sample isa Real ? "" : "~") * type_name(typeof(sample)))
        index = findfirst(families) do family
            can_compare(isless, family[1], sample) && can_compare(isless, sample, family[1])
        end
        index === nothing ? push!(families, Any[sample]) : push!(families[index], sample)
        breathe()
    end
    return families
end

function sort_rows(column, rows, descending::Bool)
    whole = sorted_by_value(column, rows, descending)
    whole === nothing || return whole
    families, order = families_of(filter(!Columns.is_absent, Columns.samples(column))), Int[]
    for family in (descending ? reverse(families) : families)
        types = Base.IdSet{Any}(Any[typeof(sample) for sample in family])
        members = Columns.rows_where(value -> typeof(value) in types, column, rows)
        sorted = sorted_by_value(column, members, descending)
        append!(order, sorted === nothing ? Columns.sorted_rows(cell_text, column, members, descending) : sorted)
    end
    return append!(order, Columns.rows_where(Columns.is_absent, column, rows))
end
