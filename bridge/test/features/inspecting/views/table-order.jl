const Views = views_with("features/inspecting/views/table-order.jl")
const Dates = Views.stdlib("Dates", "ade2ca70-3891-5945-98fb-dc099432e06a")

kept(column, operator, text = ""; is_quoted = false) =
    Views.filter_rows(column, eachindex(column), operator, text, is_quoted)

sorted(column; descending = false) = Views.sort_rows(column, eachindex(column), descending)

@testset "numbers are compared by value, and a missing one passes no comparison" begin
    column = [9.0, 10.0, missing, NaN]
    @test kept(column, ">", "9") == [2]
    @test kept(column, "=", "1e1") == [2]
    @test kept(column, "!=", "9") == [2, 4]
    @test kept(column, "=", "NaN") == [4]
    @test kept(column, "missing") == [3]
    @test kept(column, "present") == [1, 2, 4]
end

@testset "among other values, text is a string only in quotes or if it can be nothing else" begin
    column = Any[1, "1", "a"]
    @test kept(column, "=", "1") == [1]
    @test kept(column, "=", "1"; is_quoted = true) == [2]
    @test kept(column, "=", "a") == [3]
end

@testset "a search ignores case, and takes a quantity by its value" begin
    @test kept(["Apple", "pear", "GRAPE"], "contains", "ap") == [1, 3]
    @test kept(Dates.Day.([9, 19]), "contains", "9 days") == [1]
end

@testset "a bound that means nothing is refused" begin
    @test_throws Views.Refusal kept([9.0], "<", "many")
    @test isempty(kept([9.0], "=", "many"))
end

@testset "rows are sorted by value" begin
    @test sorted([10.0, missing, 9.0]) == [3, 1, 2]
    @test sorted([10.0, missing, 9.0]; descending = true) == [1, 3, 2]
end

@testset "values with no common order are grouped, numbers first" begin
    column = Any["b", 2.5, nothing, "a", 1]
    @test sorted(column) == [5, 2, 4, 1, 3]
    @test sorted(column; descending = true) == [1, 4, 2, 5, 3]
end
