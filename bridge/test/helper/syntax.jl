const Syntax = load("helper/syntax.jl")

@testset "a text parses only if all of it does" begin
    @test Syntax.parses("")
    @test Syntax.parses("x = 1\nfunction f()\nend\n")
    @test !Syntax.parses("x = 1\nf(1))\ny = 2\n")
    @test !Syntax.parses("x = 1\nfunction f()\n")
end

@testset "signatures" begin
    @test Syntax.is_signature(:(f(x)))
    @test Syntax.is_signature(:(f(x::T)::T where {T}))
    @test !Syntax.is_signature(:(x::Int))
    @test !Syntax.is_signature(:(x[1]))
end

@testset "calls and macros are known by name" begin
    @test Syntax.is_call(:(include("a.jl")), :include)
    @test !Syntax.is_call(:include, :include)
    @test Syntax.is_macro(:(@enum Color red), "@enum")
    @test !Syntax.is_macro(:(@time x), "@enum")
end

@testset "an error has the parser's own words, and no excerpt of the code" begin
    message = Syntax.error_message(Meta.parse("f(1))"; raise = false))
    @test occursin("extra token", message)
    @test !occursin('\n', message)
end
