const Views = views_with("features/inspecting/views/columns.jl")
const Columns = Views.Columns

@testset "a cell that is unassigned, or past the end, is missing" begin
    @test Columns.cell([7], 1) == 7
    @test Columns.cell([7], 2) === missing
    @test Columns.cell(Vector{String}(undef, 1), 1) === missing
end

@testset "there is one sample of each type" begin
    @test Columns.samples([missing, 1, 2]) == [1]
    @test Columns.samples(Any[1, "a", 2, missing, "b", nothing]) == [1, "a", nothing]
end

@testset "sorting is stable, with absent values last in either direction" begin
    column = [2, missing, 1, 2]
    @test Columns.sorted_rows(identity, column, 1:4, false) == [3, 1, 4, 2]
    @test Columns.sorted_rows(identity, column, 1:4, true) == [1, 4, 3, 2]
end

@testset "moments are of the finite numbers, and exact for a large mean" begin
    found = Columns.moments([1e9 + 1, missing, NaN, 1e9 + 2, Inf, 1e9 + 3], 1:6)
    @test (found.count, found.absent, found.whole) == (3, 1, true)
    @test (found.low, found.mean, found.high, found.deviation) == (1e9 + 1, 1e9 + 2, 1e9 + 3, 1.0)
end

@testset "numbers further apart than the largest Float64 still have a mean" begin
    found = Columns.moments([-floatmax(), floatmax()], 1:2)
    @test (found.mean, found.deviation) == (0.0, Inf)
end

@testset "extremes keep every digit" begin
    @test Columns.extremes(Any[typemax(Int), "a", typemax(Int) - 1, NaN], 1:4) == (typemax(Int) - 1, typemax(Int), 2, 1)
end

@testset "histograms" begin
    function histogram(column, most)
        range = (low = Float64(minimum(column)), high = Float64(maximum(column)), whole = all(isinteger, column))
        return Columns.histogram(column, eachindex(column), range, most)
    end
    @test histogram([1, 1, 3], 10) == ([2, 0, 1], 0.5, 3.5)
    @test histogram([0.0, 0.2, 1.0], 2) == ([2, 1], 0.0, 1.0)
    @test first(histogram([-floatmax(), floatmax()], 2)) == [1, 1]
end

@testset "a tally says when it has left values out" begin
    column = ["a", "b", missing, "a", "c"]
    @test Columns.tally(column, 1:5, 3) == (Dict("a" => 2, "b" => 1, "c" => 1), 1, true)
    @test Columns.tally(column, 1:5, 2) == (Dict("a" => 2, "b" => 1), 1, false)
end

@testset "a thinned line keeps its spikes" begin
    column = zeros(1000)
    column[[123, 877]] = [5, -5]
    points = Columns.outline(column, 10)
    @test length(points) <= 20
    @test [123, 5] in points && [877, -5] in points
    @test issorted(first.(points))
end

@testset "a shrunk matrix has the mean of each block" begin
    @test Columns.block_means([1 3 5 7; 1 3 5 NaN], 2) == [[2, 6], [2, 5]]
end

@testset "a file keeps a row whose only field is empty" begin
    @test String(Columns.lines([["a", ""], ["1", "2"]], 2, ",", true)) == "a,1\n,2\n"
    @test String(Columns.lines([["a", ""]], 2, ",", true)) == "a\n\"\"\n"
end
