# Reduces a numeric vector or matrix to what a quick plot can show. main/features/inspecting/plots/draw.ts draws it.

need("places.jl")
need(@__DIR__, "columns.jl")

const LINE_BUCKETS = 800
const MOST_LINES = 8
const MOST_BINS = 50
const HEAT_MAP_SIDE = 150

function line_data(array)
    count = min(size(array, 2), MOST_LINES)
    line_at(index) = array isa AbstractVector ? array : view(array, :, first(axes(array, 2)) + index - 1)
    lines = Any[Columns.outline(line_at(index), LINE_BUCKETS) for index in 1:count]
    return Record(
        "kind" => "line",
        "lines" => lines,
        "allLines" => size(array, 2),
        "firstColumn" => first(axes(array, 2)),
    )
end

function histogram_data(array)
    values, rows = Columns.Elements(array), 1:length(array)
    range = Columns.moments(values, rows)
    range.count == 0 && throw(Refusal("There is no finite number to plot."))
    counts, low, high = Columns.histogram(values, rows, range, clamp(ceil(Int, sqrt(range.count)), 5, MOST_BINS))
    return Record("kind" => "histogram", "counts" => Vector{Any}(counts), "from" => low, "to" => high)
end

function heat_map_data(array)
    matrix = array isa AbstractMatrix ? array : reshape(Columns.Elements(array), length(array), 1)
    return Record(
        "kind" => "heatmap",
        "cells" => Columns.block_means(matrix, HEAT_MAP_SIDE),
        "rows" => size(matrix, 1),
        "columns" => size(matrix, 2),
        "firstRow" => first(axes(array, 1)),
        "firstColumn" => first(axes(array, 2)),
    )
end

function quick_plot(path::ValuePath, kind::String)
    array = value_at(path)
    if !(array isa AbstractVecOrMat) || isempty(array)
        throw(Refusal("Only a vector or a matrix with numbers in it can be plotted."))
    end
    return Base.invokelatest(kind == "line" ? line_data : kind == "histogram" ? histogram_data : heat_map_data, array)
end
