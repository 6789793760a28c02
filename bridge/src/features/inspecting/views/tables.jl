# Answers the table view: its shape, the cells on screen, and a summary of a column.

need(@__DIR__, "table-source.jl")

const SUMMARY_BINS = 16
const MOST_DIFFERENT_VALUES = 10_000

function shape(path::ValuePath, arrangement::Arrangement)
    table = table_at(path)
    return Record(
        "rows" => length_of(rows_of(table, arrangement)),
        "allRows" => table.height,
        "columns" => table.width,
        "firstRow" => Base.invokelatest(first_row_index, table),
    )
end

function safe_cell_text(column, row::Int)
    try
        value = cell_at(column, row)
        value === missing && return nothing
        value === nothing && row > length_of(column) && return ""
        return value isa Unassigned ? "#undef" : cell_text(value)
    catch problem
        pass_on_stop(problem)
        return "(cannot be read)"
    end
end

function holds_numbers(column)
    # A column of `Any` goes by its first value.
    type = eltype(column) === Any && length_of(column) > 0 ? typeof(element_at(column, 1)) : eltype(column)
    return type <: Union{Real,Missing,Nothing} && !(type <: Union{Bool,Missing,Nothing})
end

column_type(type) = type isa Union && Missing <: type ? type_name(nonmissingtype(type)) * "?" : type_name(type)

function cells(path::ValuePath, arrangement::Arrangement, area::Area)
    table = table_at(path)
    order = rows_of(table, arrangement)
    rows, columns, shift = Any[], Any[], Base.invokelatest(first_row_index, table)::Int - 1
    for position in window(area.top, area.height, length_of(order))
        push!(rows, order[position])
    end
    for index in window(area.left, area.width, table.width)
        column, texts = column_at(table, index), Any[]
        for row in rows
            push!(texts, safe_cell_text(column, row::Int))
            breathe()
        end
        push!(columns, Record(
            "name" => column_name(table, index),
            "type" => column_type(eltype(column)),
            "numeric" => holds_numbers(column),
            "cells" => texts,
        ))
    end
    return Record("rows" => Any[row::Int + shift for row in rows], "columns" => columns)
end

function summarise_numbers(column, rows)
    range = Columns.moments(column, rows)
    counts = range.count == 0 ? Int[] : Columns.histogram(column, rows, range, SUMMARY_BINS)[1]
    lowest, highest, finite, others = Columns.extremes(column, rows)
    # Some numbers are too large for a Float64.
    count = finite == range.count ? finite : 0
    return Record(
        "kind" => "numbers",
        "missing" => range.absent,
        "notNumbers" => others,
        "notFinite" => length(rows) - range.absent - finite - others,
        "min" => range.low,
        "max" => range.high,
        "extremes" => (finite == 0 ? nothing : Any[cell_text(lowest), cell_text(highest)]),
        "mean" => (count == 0 ? nothing : range.mean),
        "deviation" => (count < 2 ? nothing : range.deviation),
        "bins" => Vector{Any}(counts),
    )
end

function summarise_values(column, rows)
    counts, absent, complete = Columns.tally(column, rows, MOST_DIFFERENT_VALUES)
    values, frequencies = collect(Any, keys(counts)), collect(Int, Base.values(counts))
    commonest = Any[]
    for _ in 1:min(length(values), SUMMARY_BINS)
        frequency, index = findmax(frequencies)
        push!(commonest, Any[cell_text(values[index]), frequency])
        frequencies[index] = 0
    end
    return Record(
        "kind" => "values",
        "missing" => absent,
        "different" => length(values),
        "complete" => complete,
        "commonest" => commonest,
    )
end

function column_summary(path::ValuePath, arrangement::Arrangement, column::Int)
    table = table_at(path)
    column <= table.width || throw(Refusal("This column no longer exists."))
    values, rows = column_at(table, column), rows_of(table, arrangement)
    return Base.invokelatest(holds_numbers(values) ? summarise_numbers : summarise_values, values, rows)
end
