# Loops over whole columns. Unlike the rest of the views' code, these are compiled for each type.
module Columns

Base.Experimental.@optlevel 2
@specialize

using ..TrefoilViews: breathe

@inline breathe_at(turn::Int) = (turn & 0xfff == 0 && breathe(); nothing)

# Elements that hold nothing yet, and those past the end of a short column, count as missing.
@inline function cell(column::AbstractVector, row::Int)
    row <= length(column) || return missing
    index = firstindex(column) + row - 1
    return column isa Array && !isbitstype(eltype(column)) && !isassigned(column, index) ? missing : column[index]
end

is_absent(value) = value === missing || value === nothing

# One field of each of a vector's named tuples.
struct FieldColumn{T,Name,Rows} <: AbstractVector{T}
    rows::Rows
end
Base.size(column::FieldColumn) = (length(column.rows),)
function Base.getindex(column::FieldColumn{T,Name}, row::Int) where {T,Name}
    tuple = cell(column.rows, row)
    return tuple isa NamedTuple && haskey(tuple, Name) ? getfield(tuple, Name) : missing
end

# The tests of filters.
struct Comparison{Compare,Wanted}
    compare::Compare
    wanted::Wanted
end
(test::Comparison)(value) = test.compare(value, test.wanted) === true

struct Always
    answer::Bool
end
(test::Always)(_) = test.answer

struct ByType
    tests::IdDict{Any,Any}
end
(test::ByType)(value) = test.tests[typeof(value)](value)::Bool

struct Present{Test}
    test::Test
end
(present::Present)(value) = value !== missing && present.test(value)

# A value of each type in the column, but for `missing`.
function samples(column::AbstractVector)
    found, types, last_type = Any[], Base.IdSet{Any}(), Missing
    has_one_type = isconcretetype(nonmissingtype(eltype(column)))
    for row in 1:length(column)
        value = cell(column, row)
        breathe_at(row)
        (value === missing || typeof(value) === last_type) && continue
        last_type = typeof(value)
        last_type in types || (push!(types, last_type); push!(found, value))
        has_one_type && break
    end
    return found
end

# 0 if there is none.
function first_row(passes, column::AbstractVector)
    for row in 1:length(column)
        passes(cell(column, row)) && return row
        breathe_at(row)
    end
    return 0
end

# The elements of an array with any axes, counted from 1.
struct Elements{T,Held} <: AbstractVector{T}
    array::Held
end
Elements(array::AbstractArray) = Elements{eltype(array),typeof(array)}(array)
Base.size(elements::Elements) = (length(elements.array),)
Base.getindex(elements::Elements, index::Int) = elements.array[firstindex(elements.array) + index - 1]

function rows_where(passes, column::AbstractVector, rows::AbstractVector{Int})
    kept = Int[]
    for (turn, row) in enumerate(rows)
        passes(cell(column, row)) && push!(kept, row)
        breathe_at(turn)
    end
    return kept
end

# Stable, with the absent values last in either direction.
function sorted_rows(key, column::AbstractVector, rows::AbstractVector{Int}, descending::Bool)
    keyed = Tuple{key === identity ? nonmissingtype(eltype(column)) : String,Int}[]
    absent = Int[]
    sizehint!(keyed, length(rows))
    for (turn, row) in enumerate(rows)
        value = cell(column, row)
        is_absent(value) ? push!(absent, row) : push!(keyed, (key(value), row))
        breathe_at(turn)
    end
    turns = Ref(0)
    before(a, b) = (breathe_at(turns[] += 1); descending ? isless(b[1], a[1]) : isless(a[1], b[1]))
    sort!(keyed; lt = before, alg = MergeSort)
    order = Vector{Int}(undef, length(keyed))
    for turn in 1:length(keyed)
        order[turn] = keyed[turn][2]
        breathe_at(turn)
    end
    return append!(order, absent)
end

# Plain numbers are written as they are, so that `-1` stays a number.
fields(other_field, column::AbstractVector, rows::Vector{Int}) =
    String[(value = cell(column, row); is_plain_number(value) ? string(value) : other_field(value)) for row in rows]

is_plain_number(value) = value isa Union{Signed,Float16,Float32,Float64,BigFloat} && isfinite(value)

function lines(fields::Vector{Vector{String}}, count::Int, separator::String, is_file::Bool)
    io = IOBuffer()
    for row in 1:count, column in 1:length(fields)
        field = fields[column][row]
        # Readers of CSV skip an empty line, and so would lose the row.
        write(io, length(fields) == 1 && is_file && field == "" ? "\"\"" : field)
        write(io, column == length(fields) ? "\n" : separator)
    end
    return take!(io)
end

number(value) = value isa Real ? Float64(value) : NaN

# Of the finite numbers. Welford's method keeps the deviation exact for large means.
function moments(column::AbstractVector, rows::AbstractVector{Int})
    count, absent, low, high, mean, squares, whole = 0, 0, Inf, -Inf, 0.0, 0.0, true
    for (turn, row) in enumerate(rows)
        value = cell(column, row)
        breathe_at(turn)
        absent += is_absent(value)
        x = number(value)
        isfinite(x) || continue
        count += 1
        low, high, whole = min(low, x), max(high, x), whole & isinteger(x)
        step = x - mean
        # The step itself may overflow.
        mean += isfinite(step) ? step / count : x / count - mean / count
        squares += step * (x - mean)
    end
    deviation = sqrt(squares / (count - 1))
    return (count = count, absent = absent, low = low, high = high, mean = mean, deviation = deviation, whole = whole)
end

# The lowest and the highest finite number as they are, the count of finite ones, and that of values that are no numbers.
function extremes(column::AbstractVector, rows::AbstractVector{Int})
    lowest, highest, finite, others = nothing, nothing, 0, 0
    for (turn, row) in enumerate(rows)
        value = cell(column, row)
        breathe_at(turn)
        others += !(value isa Real || is_absent(value))
        value isa Real && isfinite(value) || continue
        finite += 1
        (lowest === nothing || value < lowest) && (lowest = value)
        (highest === nothing || highest < value) && (highest = value)
    end
    return lowest, highest, finite, others
end

# Counts in up to `most` equal bins, and the two outer edges. Whole numbers get bins of a whole width.
function histogram(column::AbstractVector, rows::AbstractVector{Int}, range, most::Int)
    low, high, bins = range.low, range.high, range.low == range.high ? 1 : most
    if range.whole && high - low < 2.0^50
        width = ceil((high - low + 1) / most)
        bins = ceil(Int, (high - low + 1) / width)
        low, high = low - 0.5, low - 0.5 + bins * width
    end
    counts = zeros(Int, bins)
    for (turn, row) in enumerate(rows)
        x = number(cell(column, row))
        # Halves, since the range itself may overflow.
        share = (x / 2 - low / 2) / (high / 2 - low / 2)
        isfinite(x) && (counts[isfinite(share) ? clamp(floor(Int, share * bins) + 1, 1, bins) : 1] += 1)
        breathe_at(turn)
    end
    return counts, low, high
end

# How often each value occurs, for the first `most` different ones.
function tally(column::AbstractVector, rows::AbstractVector{Int}, most::Int)
    counts = Dict{nonmissingtype(eltype(column)),Int}()
    absent, complete = 0, true
    for (turn, row) in enumerate(rows)
        value = cell(column, row)
        breathe_at(turn)
        if is_absent(value)
            absent += 1
        elseif length(counts) < most || haskey(counts, value)
            counts[value] = get(counts, value, 0) + 1
        else
            complete = false
        end
    end
    return counts, absent, complete
end

# The lowest and the highest point of each of `buckets` stretches, which draws the same line as all of them.
function outline(column::AbstractVector, buckets::Int)
    points, shift = Any[], firstindex(column) - 1
    for stretch in Iterators.partition(1:length(column), max(1, cld(length(column), buckets)))
        low, high, lowest, highest = Inf, -Inf, first(stretch), first(stretch)
        for row in stretch
            y = number(cell(column, row))
            breathe_at(row)
            isfinite(y) || continue
            y < low && ((low, lowest) = (y, row))
            y > high && ((high, highest) = (y, row))
        end
        push!(points, lowest <= highest ? Any[lowest + shift, low] : Any[highest + shift, high])
        lowest == highest || push!(points, lowest < highest ? Any[highest + shift, high] : Any[lowest + shift, low])
    end
    return points
end

# The mean of each block, in a grid of at most `most` by `most`.
function block_means(matrix::AbstractMatrix, most::Int)
    height, width = size(matrix)
    sums = zeros(min(height, most), min(width, most))
    counts = zeros(Int, size(sums))
    turn = 0
    for (j, across) in enumerate(axes(matrix, 2)), (i, down) in enumerate(axes(matrix, 1))
        x = number(matrix[down, across])
        breathe_at(turn += 1)
        isfinite(x) || continue
        block = CartesianIndex((i - 1) * size(sums, 1) ÷ height + 1, (j - 1) * size(sums, 2) ÷ width + 1)
        sums[block] += x
        counts[block] += 1
    end
    return Any[Any[sums[i, j] / counts[i, j] for j in 1:size(sums, 2)] for i in 1:size(sums, 1)]
end

end
