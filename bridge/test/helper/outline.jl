const Outline = load("messages.jl", "helper/outline.jl")

statements(text) = as_received(Outline.outline(text))["statements"]

"The code of each statement, by its offsets in bytes."
pieces(text, found = statements(text)) =
    [strip(String(codeunits(text)[Int(each["start"])+1:Int(each["end"])])) for each in found]

@testset "statements are split as Julia splits them" begin
    @test pieces("a = 1\nfunction f()\n    2\nend\nb = 1 +\n    2\n") ==
          ["a = 1", "function f()\n    2\nend", "b = 1 +\n    2"]
    @test pieces("\"Doc.\"\nf() = 1\n") == ["\"Doc.\"\nf() = 1"]
    @test pieces("α = \"𝔸\"\nβ = 2") == ["α = \"𝔸\"", "β = 2"]
end

@testset "comments between statements belong to none" begin
    @test isempty(statements("# one\n#= two #= three =# =#\n"))
    @test pieces("a = 1\n## Cell\nb = 2\n") == ["a = 1", "b = 2"]
    @test pieces("s = \"\n# text\"\n") == ["s = \"\n# text\""]
end

@testset "a module has its name and its own statements" begin
    text = "\"About module M here.\"\nmodule M\nx = 1\nbaremodule Inner\ny = 2\nend\nend\n"
    outer = only(statements(text))["module"]
    @test outer["name"] == "M"
    @test pieces(text, outer["body"]) == ["x = 1", "baremodule Inner\ny = 2\nend"]
    @test pieces(text, last(outer["body"])["module"]["body"]) == ["y = 2"]
end

@testset "a mistake spoils only its own statement" begin
    text = "a = 1\nf(1))\nb = 2\n"
    found = statements(text)
    @test pieces(text) == ["a = 1", "f(1))", "b = 2"]
    @test [haskey(each, "error") for each in found] == [false, true, false]
    @test found[2]["start"] <= found[2]["errorAt"] <= found[2]["end"]
end

@testset "the rest of a module with a mistake can still be run" begin
    text = "module M\nf(1))\nb = 2\nend\nc = 3\n"
    broken, after = statements(text)
    @test pieces(text, broken["module"]["body"]) == ["f(1))", "b = 2"]
    @test pieces(text, [after]) == ["c = 3"]
end

@testset "only a statement that includes files lists them" begin
    @test [get(each, "includes", nothing) for each in statements("include(\"a.jl\")\nx = 1")] == [["a.jl"], nothing]
end

@testset "a check of syntax gives statements only where there is a mistake" begin
    @test isempty(as_received(Outline.syntax("a = 1"))["statements"])
    @test as_received(Outline.syntax("a = 1\nf(1))"))["statements"] == statements("a = 1\nf(1))")
end
