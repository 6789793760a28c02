# One row of a data frame, and a grouped one, are no Tables.jl sources. These read them as their users mean them.

data_frames_kind(value) = nameof(home_of(typeof(value))) === :DataFrames ? nameof(typeof(value)) : :other
is_frame_row(value) = data_frames_kind(value) === :DataFrameRow
is_grouped_frame(value) = data_frames_kind(value) === :GroupedDataFrame
is_row_or_groups(value) = is_frame_row(value) || is_grouped_frame(value)

# Pairs of a name and a value.
row_fields(row) = Any[Pair{String,Any}(String(name), row[name]) for name in keys(row)]

# A pair of a key, such as `kind = "a"`, and the group's rows.
function group_at(grouped, index::Int)
    key = row_fields(keys(grouped)[index])
    return Pair{String,Any}(join(Any[field.first * " = " * brief(field.second) for field in key], ", "), grouped[index])
end

function describe_frame!(dimensions::Vector{Any}, value)
    push!(dimensions, length_of(value))
    if is_frame_row(value)
        fields = row_fields(value)
        shown = Any[field.first * " = " * brief(field.second) for field in fields[1:min(end, BRIEF_PARTS)]]
        return shortened_value("(" * join(shown, ", ") * (length(fields) > BRIEF_PARTS ? ", …)" : ")"), BRIEF_BYTES)
    end
    keys = home_of(typeof(value)).groupcols(value)
    groups = string(length_of(value), length_of(value) == 1 ? " group" : " groups")
    return shortened(isempty(keys) ? groups : groups * " by " * join(keys, ", "), BRIEF_BYTES)
end

# For the table view. A grouped frame's rows come group by group.
function frame_columns(value)
    parts = is_frame_row(value) ? Any[value] : collect(Any, value)
    rows = Int[]
    for part in parts
        append!(rows, parentindices(part)[1])
        breathe()
    end
    # Those indices are into the frame that holds the data, of which this may be a view.
    holder = Dict{String,Any}(columns_of(parent(isempty(parts) ? value : parts[1])))
    return Any[Pair{String,Any}(name, view(holder[name], rows)) for name in names(value)]
end
