# Reads any kind of table as columns, and puts its rows in the order that a view asks for.

need("places.jl")
need(@__DIR__, "table-order.jl")

struct Table
    height::Int
    width::Int
    # A matrix may have millions of columns, so those are made on demand. Else pairs of a name and a column.
    columns::Any
end

function table_of(named::Vector{Any})
    height = 0
    for index in 1:length(named)
        name, column = named[index]
        column isa AbstractVector || (named[index] = Pair{String,Any}(name, collect(column)))
        height = max(height, length_of(named[index].second))
    end
    return Table(height, length(named), named)
end

function field_columns(rows, first_row::NamedTuple)
    named = Any[]
    for name in keys(first_row)
        type = isconcretetype(eltype(rows)) ? fieldtype(eltype(rows), name) : Any
        push!(named, Pair{String,Any}(String(name), Columns.FieldColumn{type,name,typeof(rows)}(rows)))
    end
    return named
end

function read_table(value)
    is_row_or_groups(value) && return table_of(Base.invokelatest(frame_columns, value))
    is_tables_source(value) && return table_of(columns_of(value))
    value isa AbstractMatrix && return Table(size(value, 1), size(value, 2), value)
    if value isa AbstractVector
        first_row = isempty(value) ? nothing : element_at(value, 1)
        first_row isa NamedTuple && return table_of(Base.invokelatest(field_columns, value, first_row))
        return table_of(Any[Pair{String,Any}("value", value)])
    end
    named = Any[]
    for index in 1:(value isa NamedTuple ? nfields(value) : 0)
        column = getfield(value, index)
        column isa AbstractVector && push!(named, Pair{String,Any}(String(fieldname(typeof(value), index)), column))
    end
    isempty(named) && throw(Refusal("This value is now a " * type_name(typeof(value)) * ", which is not a table."))
    return table_of(named)
end

function table_at(path::ValuePath)
    key = path.module_name
    for step in path.steps
        key *= "\0" * step
    end
    haskey(REMEMBERED, key) || (REMEMBERED[key] = Base.invokelatest(read_table, value_at(path)))
    return REMEMBERED[key]::Table
end

function column_name(table::Table, index::Int)
    table.columns isa Vector{Any} && return table.columns[index].first::String
    return string(first(axes(table.columns, 2)) + index - 1)
end

function column_at(table::Table, index::Int)
    table.columns isa Vector{Any} && return table.columns[index].second
    return view(table.columns, :, first(axes(table.columns, 2)) + index - 1)
end

# The table's own index of its first row. Columns that disagree on it are counted from 1.
function first_row_index(table::Table)
    table.columns isa Vector{Any} || return Int(first(axes(table.columns, 1)))
    start_of_column(column) = firstindex(column isa Columns.FieldColumn ? column.rows : column)
    starts = unique(Int[start_of_column(named.second) for named in table.columns])
    return length(starts) == 1 ? starts[1] : 1
end

struct RowFilter
    column::Int
    operator::String
    operand::String
    # It was typed in quotes, so in a mixed column it means a string.
    is_quoted::Bool
end

struct RowSort
    column::Int
    descending::Bool
end

struct Arrangement
    filters::Vector{RowFilter}
    sort::Union{Nothing,RowSort}
end

function apply_rule(table::Table, rows, rule::Union{RowFilter,RowSort})
    # The table may have lost a column since.
    rule.column <= table.width || return rows
    values = column_at(table, rule.column)
    rule isa RowSort && return Base.invokelatest(sort_rows, values, rows, rule.descending)
    return Base.invokelatest(filter_rows, values, rows, rule.operator, rule.operand, rule.is_quoted)
end

mutable struct Order
    rules::Vector{Any}
    # `nothing` while some question is working them out.
    rows::Any
end

# The one on screen, its filters alone, and the one before. Each may hold millions of rows.
const ORDERS_KEPT = 3

function rows_of(table::Table, arrangement::Arrangement)
    rules = Any[]
    for filter in arrangement.filters
        push!(rules, filter)
    end
    # Last, so that only the rows that are kept get sorted.
    arrangement.sort === nothing || push!(rules, arrangement.sort)
    return rows_after(table, rules)
end

rows_after(table::Table, rules::Vector{Any}) =
    isempty(rules) ? (1:table.height) : Base.invokelatest(arranged_rows, table, rules)

function arranged_rows(table::Table, rules::Vector{Any})
    orders = get!(REMEMBERED, table, Order[])::Vector{Order}
    while true
        index = findfirst(order -> order.rules == rules, orders)
        index === nothing && break
        orders[index].rows === nothing || return orders[index].rows
        sleep(0.01)
        breathe()
    end
    order = Order(rules, nothing)
    push!(orders, order)
    try
        return order.rows = apply_rule(table, rows_after(table, rules[1:end - 1]), rules[end])
    finally
        order.rows === nothing && filter!(other -> other !== order, orders)
        finished = findall(other -> other.rows !== nothing && other !== order, orders)
        deleteat!(orders, finished[1:end - ORDERS_KEPT + 1])
    end
end

# The cells that follow the first `top` rows and the first `left` columns.
struct Area
    top::Int
    height::Int
    left::Int
    width::Int
end

# The part of `1:total` that starts after `skipped` and holds at most `count`.
window(skipped::Int, count::Int, total::Int) = skipped + 1:min(total, skipped + count)

function cell_at(column, row::Int)
    row <= length_of(column) || return nothing
    return element_at(column, row)
end
