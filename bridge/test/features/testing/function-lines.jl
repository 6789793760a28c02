const Lines = load("messages.jl", "helper/syntax.jl", "features/testing/function-lines.jl")

lines(text) = as_received(Lines.function_lines(text))["lines"]
numbers(text) = unique([each["line"] for each in lines(text)])

@testset "only the lines within functions count" begin
    @test numbers("x = 1\nfunction f()\n    a = 1\n\n    a + 1\nend\ny = 2\n") == [3, 5]
    @test numbers("x = 1\nf(x)::Int = 2x\n") == [2]
    @test numbers("struct P\n    x::Int\nend\nx = 1\n") == []
end

@testset "quoted code does not" begin
    @test numbers("function f()\n    quote\n        a = 1\n    end\nend\n") == [2]
end

@testset "a line that a macro may rewrite comes with its function's span" begin
    found = lines("function f()\n    a = 1\n    @model begin\n        b = 2\n    end\n    @inbounds a\nend\n")
    spans = Dict(each["line"] => each["span"] for each in found)
    @test spans[2] === spans[6] === nothing
    @test spans[4]["first"] <= 2
    @test spans[4]["last"] == 6
end
