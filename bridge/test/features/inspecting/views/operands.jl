const Views = views_with("features/inspecting/views/operands.jl")
const Dates = Views.stdlib("Dates", "ade2ca70-3891-5945-98fb-dc099432e06a")

"What `text` means among cells like `sample`, or `:refused`."
function reading(text, sample)
    found = Views.read_like(text, sample)
    return found === nothing ? :refused : something(found)
end

@enum Color red green

struct Pin
    x::Int
    label::String
    Pin() = new(0, "")
end

@testset "numbers are read as Julia reads a literal" begin
    @test reading("1_000", 0) === 1000
    @test reading("0xff", 0) === 255
    @test reading("2.5e3", 0) === 2500.0
    @test reading("-Inf", 0.0) === -Inf
    @test reading("1//3", 0) == 1 // 3
    @test reading("9223372036854775809", 0) == big(2)^63 + 1
    @test reading("1 + 2im", 0im) == 1 + 2im
end

@testset "a decimal equals the cell that is shown as it" begin
    @test reading("0.1", 0.0f0) === 0.1f0
    @test reading("0.1", big(0.0)) == big"0.1"
end

@testset "dates, times and periods" begin
    @test reading("2024-02-29", Dates.Date(1)) == Dates.Date(2024, 2, 29)
    @test reading("2024-02-29 13:05", Dates.DateTime(1)) == Dates.DateTime(2024, 2, 29, 13, 5)
    @test reading("1:02:03.000004", Dates.Time(0)) == Dates.Time(1, 2, 3, 0, 4)
    @test reading("9", Dates.Day(1)) === Dates.Day(9)
    @test reading("2 hours, 30 min", Dates.Minute(1)) == Dates.Minute(150)
end

@testset "names" begin
    @test reading(":a", :b) === reading("a", :b) === :a
    @test reading("'\\n'", 'x') === '\n'
    @test reading("green", red) === reading("1", red) === green
    @test reading("v\"1.2\"", v"1") == v"1.2"
    @test reading("nothing", nothing) === nothing
end

@testset "values with parts, with no constructor called" begin
    @test reading("(1, \"a, b\")", (0, "")) === (1, "a, b")
    @test reading("[[1, 2], [3]]", [[0]]) == [[1, 2], [3]]
    @test reading("(a = 1, b = :x)", (a = 0, b = :y)) === (a = 1, b = :x)
    pin = reading("Pin(3, \"p\")", Pin())
    @test (pin.x, pin.label) == (3, "p")
end

@testset "text that is no such value is refused, and never run" begin
    @test reading("1 + 1", 0) === :refused
    @test reading("exit(1)", 0) === :refused
    @test reading("0//0", 0) === :refused
    @test reading("2023-02-31", Dates.Date(1)) === :refused
    @test reading("blue", red) === :refused
    @test reading("Pin(3)", Pin()) === :refused
end
