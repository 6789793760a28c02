const Views = views_with("views/brief.jl")
const brief = Views.brief

struct Point
    x::Int
    y::Float64
end
Base.show(::IO, ::Point) = error("The user's `show` was called.")

struct Computed <: AbstractVector{Int} end
Base.size(::Computed) = (3,)
Base.getindex(::Computed, ::Int) = error("An element was computed.")

@testset "simple values read as they are typed" begin
    @test brief(42) == "42"
    @test brief(0.1 + 0.2) == "0.30000000000000004"
    @test brief("a\nb") == "\"a\\nb\""
    @test brief(:name) == ":name"
    @test brief(nothing) == "nothing"
    @test brief(1:3) == "1:3"
    @test brief(x -> x) == "anonymous function"
end

@testset "so do collections" begin
    @test brief([1, 2]) == "[1, 2]"
    @test brief([1 2; 3 4]) == "[1 2; 3 4]"
    @test brief((a = 1, b = "x")) == "(a = 1, b = \"x\")"
    @test brief(Dict(:a => 1)) == "{:a => 1}"
    @test brief(Vector{String}(undef, 1)) == "[#undef]"
end

@testset "none of the user's code is run" begin
    @test brief(Point(1, 2.5)) == "Point(1, 2.5)"
    @test brief(Computed()) == "Computed(…)"
end

@testset "what is long or deep is cut short" begin
    @test brief(collect(1:1000)) == "[" * join(1:12, ", ") * ", …]"
    circle = Any[]
    @test brief(push!(circle, circle)) == "[[[…]]]"
    @test brief(big(10)^2000) == "1." * "0"^19 * "…e2000"
end

@testset "text is cut between characters, and never within a number" begin
    @test Views.shortened("ééé", 6) == "ééé"
    @test Views.shortened("ééé", 5) == "éé…"
    @test Views.shortened_value("total 123456", 9) == "total …"
end

@testset "a number that loses digits keeps its size" begin
    @test Views.with_fewer_digits("1.23456789e-19", 6) == "1.23456…e-19"
    @test Views.with_fewer_digits("0.000123456789", 3) == "0.000123…"
    @test Views.with_fewer_digits("123456789", 3) == "1.23…e8"
    @test Views.with_fewer_digits("1.234", 3) == "1.234"
end

@testset "types have short names, the same in every Julia" begin
    @test Views.type_name(Matrix{Float64}) == "Matrix{Float64}"
    @test Views.type_name(Vector{Vector{Vector{Bool}}}) == "Vector{Vector{Vector{…}}}"
    @test Views.type_name(NTuple{5,Bool}) == "Tuple{Bool, Bool, Bool, Bool, …}"
    @test Views.type_name(typeof(sin)) == "Function"
end
