const GREETING = "\xfe\xff\xfe\xff"

const helper = run_julia(
    `--compile=min $(source("helper/main.jl"))`;
    input = string(
        to_julia("outline"; text = "exit(3)"),
        to_julia("exit"),
        to_julia("outline"; code = "x"),
        "?\xff\xfe\xff",
        to_julia("executable"),
        to_julia("module_names"; owner = "Base.Iterators"),
        to_julia("docstrings"; owner = "Base", name = "isodd"),
        to_julia("method_list"; owner = "Base", name = "isodd"),
    ),
)

@testset "it greets, runs no code, and ends with its input" begin
    @test startswith(helper.output, GREETING)
    @test (helper.code, helper.errors) == (0, "")
end

const outline, unknown, misnamed, spoilt, executable, module_names, docstrings, method_list =
    from_julia(String(codeunits(helper.output)[sizeof(GREETING)+1:end]))

@testset "an answer has its question's name" begin
    @test outline == ("outline" => Dict("statements" => [Dict("start" => 0, "end" => 7)]))
    @test executable == ("executable" => Dict("path" => joinpath(Sys.BINDIR, "julia")))
end

@testset "a bad question is refused, and the next is answered" begin
    @test unknown == ("failed" => Dict("reason" => "The message “exit” from Trefoil is unknown."))
    @test endswith(misnamed.second["reason"], "the field “text” is missing.")
    @test spoilt.second["reason"] == "Trefoil sent something that is not a message."
end

@testset "it describes Base" begin
    @test "take" in module_names.second["byKind"]["function"]
    @test "Take" in module_names.second["byKind"]["type"]
    @test "take" in module_names.second["exported"]
    @test !("Take" in module_names.second["exported"])
    labels(answer) = [each["label"] for each in answer.second["found"]]
    @test any(label -> occursin("isodd(9)", label), labels(docstrings))
    @test all(label -> startswith(label, "isodd(") && !occursin(".jl", label), labels(method_list))
    @test length(labels(method_list)) >= 2
end
