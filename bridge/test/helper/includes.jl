const Includes = load("helper/syntax.jl", "helper/includes.jl")

included(code) = Includes.included_paths(Meta.parse(code), code)

@testset "paths that are written out are found" begin
    @test included("""include("a.jl")""") == ["a.jl"]
    @test included("""include(joinpath("lib", "a.jl"))""") == ["lib/a.jl"]
    @test included("""include(joinpath(@__DIR__, "a.jl"))""") == ["./a.jl"]
    @test included("""include(joinpath(dirname(@__FILE__), "a.jl"))""") == ["./a.jl"]
    @test included(raw"""include("$(@__DIR__)/a.jl")""") == ["./a.jl"]
end

@testset "so are those in lists and branches" begin
    @test included("""include.(["a.jl", "b.jl"])""") == ["a.jl", "b.jl"]
    @test included("""if x; include("a.jl") else include("b.jl") end""") == ["a.jl", "b.jl"]
end

@testset "a path that must be computed is left out" begin
    @test isempty(included("include(name)"))
    @test isempty(included("""include(joinpath(folder, "a.jl"))"""))
    @test isempty(included(raw"""include("$name.jl")"""))
    @test isempty(included("""println("include")"""))
end
