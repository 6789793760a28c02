const Make = load("features/authoring/make-script.jl")

function filters_in(script)
    mktempdir() do folder
        write(joinpath(folder, "make.jl"), script)
        Make.filters_in(joinpath(folder, "make.jl"))
    end
end

@testset "filters are found without building anything" begin
    @test filters_in("using Absent\nmakedocs(doctestfilters = [r\"a\"])") == [r"a"]
    @test isempty(filters_in("using Absent\nmakedocs()"))
end

@testset "only the assignments that they need are run" begin
    script = """
    const DIGITS = r"\\d+"
    other = error("not needed")
    doctestfilters = [DIGITS, r"b"]
    makedocs(; doctestfilters)
    """
    @test filters_in(script) == [r"\d+", r"b"]
end
